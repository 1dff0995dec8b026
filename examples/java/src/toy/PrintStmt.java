package toy;

public record PrintStmt(Exp value) implements Stmt {
    public PrgState execute(PrgState state) {
        state.out.add(value.eval(state));
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        value.typecheck(types);
    }
}
