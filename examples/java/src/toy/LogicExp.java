package toy;

/** The operator 1 is "and", and 2 is "or". */
public record LogicExp(Exp left, Exp right, int operator) implements Exp {
    public Value eval(PrgState state) {
        boolean a = left.eval(state).truth();
        boolean b = right.eval(state).truth();
        return new Value.BoolValue(switch (operator) {
            case 1 -> a && b;
            case 2 -> a || b;
            default -> throw new ToyException("unknown operator");
        });
    }

    public Type typecheck(Table<String, Type> types) {
        left.typecheck(types).mustBe(new Type.BoolType());
        right.typecheck(types).mustBe(new Type.BoolType());
        return new Type.BoolType();
    }
}
