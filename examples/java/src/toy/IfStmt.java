package toy;

public record IfStmt(Exp condition, Stmt then, Stmt otherwise) implements Stmt {
    public PrgState execute(PrgState state) {
        state.exeStack.push(condition.eval(state).truth() ? then : otherwise);
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        condition.typecheck(types).mustBe(new Type.BoolType());
        then.typecheck(types.copy());
        otherwise.typecheck(types.copy());
    }
}
