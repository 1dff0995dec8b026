package toy;

import java.util.ArrayList;
import java.util.List;

/** The statements of the exams. The tests add them to the example. */
final class Exam {
    /** One counter for each lock, latch, barrier and semaphore. A variable holds the index. */
    private static final List<Integer> COUNTERS = new ArrayList<>();

    private Exam() {
    }

    private static Exp constant(int number) {
        return new Exp.ValueExp(new Value.IntValue(number));
    }

    private static void create(PrgState state, String name, Exp count) {
        state.store(name, new Value.IntValue(COUNTERS.size()));
        COUNTERS.add(count.eval(state).number());
    }

    /** Changes a counter, and returns its new value. */
    private static int change(PrgState state, String name, int amount) {
        int index = state.symTable.get(name).number();
        COUNTERS.set(index, COUNTERS.get(index) + amount);
        return COUNTERS.get(index);
    }

    private static void take(PrgState state, String name, Stmt retry) {
        if (change(state, name, 0) > 0) {
            change(state, name, -1);
        } else {
            state.exeStack.push(retry);
        }
    }

    /** A statement that starts no thread, and that the type checker accepts unless it has its own rule. */
    interface Simple extends Stmt {
        void run(PrgState state);

        default PrgState execute(PrgState state) {
            run(state);
            return null;
        }

        default void typecheck(Table<String, Type> types) {
        }
    }

    record NotExp(Exp operand) implements Exp {
        public Value eval(PrgState state) {
            return new Value.BoolValue(!operand.eval(state).truth());
        }

        public Type typecheck(Table<String, Type> types) {
            operand.typecheck(types).mustBe(new Type.BoolType());
            return new Type.BoolType();
        }
    }

    record MulExp(Exp left, Exp right) implements Exp {
        public Value eval(PrgState state) {
            return new ArithExp('-', new ArithExp('*', left, right), new ArithExp('+', left, right)).eval(state);
        }

        public Type typecheck(Table<String, Type> types) {
            return new Type.IntType();
        }
    }

    record CondAssignStmt(String name, Exp yes, Exp no, Exp condition) implements Simple {
        public void run(PrgState state) {
            state.exeStack.push(new IfStmt(condition, new AssignStmt(name, yes), new AssignStmt(name, no)));
        }

        public void typecheck(Table<String, Type> types) {
            new IfStmt(condition, new AssignStmt(name, yes), new AssignStmt(name, no)).typecheck(types);
        }
    }

    record ForStmt(String name, Exp first, Exp bound, Exp next, Stmt body) implements Simple {
        public void run(PrgState state) {
            Exp test = new RelationalExp(new Exp.VarExp(name), bound, "<");
            state.exeStack.push(new WhileStmt(test, new CompStmt(body, new AssignStmt(name, next))));
            state.exeStack.push(new AssignStmt(name, first));
        }

        public void typecheck(Table<String, Type> types) {
            Table<String, Type> inner = types.copy();
            inner.entries.put(name, new Type.IntType());
            body.typecheck(inner);
        }
    }

    record RepeatUntilStmt(Stmt body, Exp test) implements Simple {
        public void run(PrgState state) {
            state.exeStack.push(new CompStmt(body, new WhileStmt(new NotExp(test), body)));
        }

        public void typecheck(Table<String, Type> types) {
            new WhileStmt(test, body).typecheck(types);
        }
    }

    record DoWhileStmt(Stmt body, Exp test) implements Simple {
        public void run(PrgState state) {
            state.exeStack.push(new CompStmt(body, new WhileStmt(test, body)));
        }
    }

    record SwitchStmt(Exp subject, Exp one, Exp two, Stmt byDefault, Stmt first, Stmt second) implements Simple {
        public void run(PrgState state) {
            Stmt rest = new IfStmt(new RelationalExp(subject, two, "=="), second, byDefault);
            state.exeStack.push(new IfStmt(new RelationalExp(subject, one, "=="), first, rest));
        }

        public void typecheck(Table<String, Type> types) {
            List.of(first, second, byDefault).forEach(branch -> branch.typecheck(types.copy()));
        }
    }

    record SleepStmt(int steps) implements Simple {
        public void run(PrgState state) {
            if (steps > 0) {
                state.exeStack.push(new SleepStmt(steps - 1));
            }
        }
    }

    record WaitStmt(int steps) implements Simple {
        public void run(PrgState state) {
            if (steps > 0) {
                state.exeStack.push(new CompStmt(new PrintStmt(constant(steps)), new WaitStmt(steps - 1)));
            }
        }
    }

    record NewLockStmt(String name) implements Simple {
        public void run(PrgState state) {
            create(state, name, constant(1));
        }

        public void typecheck(Table<String, Type> types) {
            types.get(name).mustBe(new Type.IntType());
        }
    }

    record LockStmt(String name) implements Simple {
        public void run(PrgState state) {
            take(state, name, this);
        }
    }

    record UnlockStmt(String name) implements Simple {
        public void run(PrgState state) {
            change(state, name, 1);
        }
    }

    record NewLatchStmt(String name, Exp count) implements Simple {
        public void run(PrgState state) {
            create(state, name, count);
        }

        public void typecheck(Table<String, Type> types) {
            count.typecheck(types).mustBe(new Type.IntType());
        }
    }

    record CountDownStmt(String name) implements Simple {
        public void run(PrgState state) {
            change(state, name, -1);
            state.out.add(new Value.IntValue(1));
        }
    }

    record AwaitStmt(String name) implements Simple {
        public void run(PrgState state) {
            if (change(state, name, 0) > 0) {
                state.exeStack.push(this);
            }
        }
    }

    record NewBarrierStmt(String name, Exp count) implements Simple {
        public void run(PrgState state) {
            create(state, name, count);
        }

        public void typecheck(Table<String, Type> types) {
            count.typecheck(types).mustBe(new Type.IntType());
        }
    }

    record AwaitBarrierStmt(String name) implements Simple {
        public void run(PrgState state) {
            state.exeStack.push(new AwaitStmt(name));
            change(state, name, -1);
        }
    }

    record CreateSemaphoreStmt(String name, Exp count) implements Simple {
        public void run(PrgState state) {
            create(state, name, count);
        }

        public void typecheck(Table<String, Type> types) {
            count.typecheck(types).mustBe(new Type.IntType());
        }
    }

    record AcquireStmt(String name) implements Simple {
        public void run(PrgState state) {
            take(state, name, this);
        }
    }

    record ReleaseStmt(String name) implements Simple {
        public void run(PrgState state) {
            change(state, name, 1);
        }
    }
}
