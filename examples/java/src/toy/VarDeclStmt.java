package toy;

public record VarDeclStmt(String name, Type type) implements Stmt {
    public PrgState execute(PrgState state) {
        state.symTable.add(name, type.defaultValue());
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        types.add(name, type);
    }
}
