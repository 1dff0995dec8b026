package toy;

public record CompStmt(Stmt first, Stmt second) implements Stmt {
    public PrgState execute(PrgState state) {
        state.exeStack.push(second);
        state.exeStack.push(first);
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        first.typecheck(types);
        second.typecheck(types);
    }
}
