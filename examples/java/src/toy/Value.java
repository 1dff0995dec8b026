package toy;

/** A value never changes. Asking it for a content of another type throws. */
public interface Value {
    Type type();

    default int number() {
        throw new ToyException(this + " is not an int");
    }

    default boolean truth() {
        throw new ToyException(this + " is not a bool");
    }

    default String text() {
        throw new ToyException(this + " is not a string");
    }

    default int address() {
        throw new ToyException(this + " is not a reference");
    }

    record IntValue(int number) implements Value {
        public Type type() {
            return new Type.IntType();
        }
    }

    record BoolValue(boolean truth) implements Value {
        public Type type() {
            return new Type.BoolType();
        }
    }

    record StringValue(String text) implements Value {
        public Type type() {
            return new Type.StringType();
        }
    }

    record RefValue(int address, Type inner) implements Value {
        public Type type() {
            return new Type.RefType(inner);
        }
    }
}
