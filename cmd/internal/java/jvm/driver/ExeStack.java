package toydriver;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Optional;

/** Finds the execution stack among the fields of the student's program states, and works on it. */
final class ExeStack {
    private final Field field;
    private final Class<?> statementType;
    private final Optional<Method> emptyTest;

    private ExeStack(Field field, Object state, Class<?> statementType) {
        this.field = field;
        this.statementType = statementType;
        this.emptyTest = Reflection.method(Reflection.read(field, state), 0, "isEmpty", "empty", "is_empty");
    }

    /** Finds the stack of a new state, and pushes the program unless the state's constructor has done so. */
    static ExeStack load(Object state, Object program, Class<?> statementType) throws ReflectiveOperationException {
        Field best = null;
        int bestScore = 0;
        for (Field candidate : Reflection.fields(state)) {
            int score = score(candidate, Reflection.read(candidate, state), statementType);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        if (best == null) {
            throw new NoSuchFieldException("the program state has no execution stack");
        }
        ExeStack stack = new ExeStack(best, state, statementType);
        if (stack.size(state) == 0) {
            stack.push(state, program);
        }
        return stack;
    }

    /** Counts the signs that a field is the execution stack. */
    private static int score(Field candidate, Object content, Class<?> statementType) {
        if (content == null || statementType.isInstance(content)) {
            return 0;
        }
        String description = (candidate.getName() + candidate.getType().getSimpleName()).toLowerCase(Locale.ROOT);
        int score = Reflection.find(content, statementType::isInstance).isEmpty() ? 0 : 4;
        score += candidate.getGenericType().getTypeName().contains("<" + statementType.getName() + ">") ? 2 : 0;
        score += description.contains("stack") ? 1 : 0;
        score += description.contains("exe") ? 1 : 0;
        return score;
    }

    boolean isEmpty(Object state) throws ReflectiveOperationException {
        Object stack = Reflection.read(field, state);
        if (emptyTest.isPresent() && emptyTest.get().getDeclaringClass().isInstance(stack)) {
            return Boolean.TRUE.equals(emptyTest.get().invoke(stack));
        }
        return size(state) == 0;
    }

    int size(Object state) {
        return Reflection.find(Reflection.read(field, state), statementType::isInstance).size();
    }

    void push(Object state, Object statement) throws ReflectiveOperationException {
        Object stack = Reflection.read(field, state);
        Reflection.method(stack, 1, "push", "add", "pushStatement", "put")
            .orElseThrow(() -> new NoSuchMethodException("the execution stack has no method push"))
            .invoke(stack, statement);
    }

    Object pop(Object state) throws ReflectiveOperationException {
        Object stack = Reflection.read(field, state);
        return Reflection.method(stack, 0, "pop", "popStatement")
            .orElseThrow(() -> new NoSuchMethodException("the execution stack has no method pop"))
            .invoke(stack);
    }
}
