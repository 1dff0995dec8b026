package toy;

public record WriteHeapStmt(String name, Exp content) implements Stmt {
    public PrgState execute(PrgState state) {
        int address = state.symTable.get(name).address();
        Value value = content.eval(state);
        value.type().mustBe(state.heap.get(address).type());
        state.heap.entries.put(address, value);
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        content.typecheck(types).mustBe(types.get(name).inner());
    }
}
