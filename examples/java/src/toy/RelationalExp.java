package toy;

/** A comparison of two ints. */
public record RelationalExp(Exp left, Exp right, String operator) implements Exp {
    public Value eval(PrgState state) {
        int a = left.eval(state).number();
        int b = right.eval(state).number();
        return new Value.BoolValue(switch (operator) {
            case "<" -> a < b;
            case "<=" -> a <= b;
            case "==" -> a == b;
            case "!=" -> a != b;
            case ">" -> a > b;
            case ">=" -> a >= b;
            default -> throw new ToyException("unknown operator");
        });
    }

    public Type typecheck(Table<String, Type> types) {
        left.typecheck(types).mustBe(new Type.IntType());
        right.typecheck(types).mustBe(new Type.IntType());
        return new Type.BoolType();
    }
}
