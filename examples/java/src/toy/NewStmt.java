package toy;

public record NewStmt(String name, Exp content) implements Stmt {
    public PrgState execute(PrgState state) {
        Value value = content.eval(state);
        state.store(name, new Value.RefValue(state.heap.allocate(value), value.type()));
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        content.typecheck(types).mustBe(types.get(name).inner());
    }
}
