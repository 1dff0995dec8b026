package toy;

public record ForkStmt(Stmt body) implements Stmt {
    public PrgState execute(PrgState state) {
        return new PrgState(body, state.symTable.copy(), state.out, state.fileTable, state.heap);
    }

    public void typecheck(Table<String, Type> types) {
        body.typecheck(types.copy());
    }
}
