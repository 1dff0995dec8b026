package toy;

public record AssignStmt(String name, Exp value) implements Stmt {
    public PrgState execute(PrgState state) {
        state.store(name, value.eval(state));
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        value.typecheck(types).mustBe(types.get(name));
    }
}
