package toy;

/** The type of a value. Records compare their fields, so equal types are equal objects. */
public interface Type {
    Value defaultValue();

    /** Throws unless the two types are equal. */
    default void mustBe(Type wanted) {
        ToyException.require(equals(wanted), "expected " + wanted + ", but found " + this);
    }

    /** Returns the type that a reference type refers to. */
    default Type inner() {
        throw new ToyException(this + " is not a reference type");
    }

    record IntType() implements Type {
        public Value defaultValue() {
            return new Value.IntValue(0);
        }
    }

    record BoolType() implements Type {
        public Value defaultValue() {
            return new Value.BoolValue(false);
        }
    }

    record StringType() implements Type {
        public Value defaultValue() {
            return new Value.StringValue("");
        }
    }

    record RefType(Type inner) implements Type {
        public Value defaultValue() {
            return new Value.RefValue(0, inner);
        }
    }
}
