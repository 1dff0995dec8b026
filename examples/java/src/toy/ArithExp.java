package toy;

/** One of + - * and /. */
public record ArithExp(char operator, Exp left, Exp right) implements Exp {
    public Value eval(PrgState state) {
        int a = left.eval(state).number();
        int b = right.eval(state).number();
        return new Value.IntValue(switch (operator) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '/' -> a / b;
            default -> throw new ToyException("unknown operator");
        });
    }

    public Type typecheck(Table<String, Type> types) {
        left.typecheck(types).mustBe(new Type.IntType());
        right.typecheck(types).mustBe(new Type.IntType());
        return new Type.IntType();
    }
}
