package toy;

public record WhileStmt(Exp condition, Stmt body) implements Stmt {
    public PrgState execute(PrgState state) {
        if (condition.eval(state).truth()) {
            state.exeStack.push(this);
            state.exeStack.push(body);
        }
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        condition.typecheck(types).mustBe(new Type.BoolType());
        body.typecheck(types.copy());
    }
}
