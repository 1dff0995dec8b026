package toy;

/** An expression. */
public interface Exp {
    Value eval(PrgState state);

    Type typecheck(Table<String, Type> types);

    record ValueExp(Value value) implements Exp {
        public Value eval(PrgState state) {
            return value;
        }

        public Type typecheck(Table<String, Type> types) {
            return value.type();
        }
    }

    record VarExp(String name) implements Exp {
        public Value eval(PrgState state) {
            return state.symTable.get(name);
        }

        public Type typecheck(Table<String, Type> types) {
            return types.get(name);
        }
    }

    record ReadHeapExp(Exp reference) implements Exp {
        public Value eval(PrgState state) {
            return state.heap.get(reference.eval(state).address());
        }

        public Type typecheck(Table<String, Type> types) {
            return reference.typecheck(types).inner();
        }
    }
}
