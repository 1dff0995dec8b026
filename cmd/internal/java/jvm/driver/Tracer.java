package toydriver;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Notes each call, and the state after each step. It stops at the first step that throws, and when it is full. */
final class Tracer {
    private static final int MAX_CALLS = 20_000;
    private static final int MAX_VALUES = 500_000;

    // The Go types with the same names explain the fields.
    record Trace(List<Step> steps, List<Call> calls, boolean hasNestedSteps, boolean isCut) {
    }

    record Step(int thread, String statement, int mark, boolean isOriginal, StateReader.Snapshot after) {
    }

    record Call(String method, String receiver, int depth, int step, List<String> values) {
    }

    private final CoreTypes types;
    private final StateReader reader;
    private final Marks marks;
    private final List<Step> steps = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final Map<Object, Integer> threadNumbers = new IdentityHashMap<>();
    private Thread mainThread;
    private Object state; // of the step in progress
    private int values;
    private boolean hasNestedSteps;
    private boolean isCut;
    private boolean hasStopped;
    private boolean isReading;

    Tracer(CoreTypes types, StateReader reader, Marks marks) {
        this.types = types;
        this.reader = reader;
        this.marks = marks;
    }

    synchronized void call(String method, Object[] objects, int depth, boolean isInStep) {
        mainThread = mainThread == null ? Thread.currentThread() : mainThread;
        // The log calls toString very often, and has no part in the result. An executor's threads only take steps.
        boolean isWanted = !method.contains(" toString ") && (isInStep || Thread.currentThread() == mainThread);
        if (hasStopped || isReading || calls.size() == MAX_CALLS || !isWanted) {
            return;
        }
        String receiver = objects[0] == null ? "" : objects[0].getClass().getName();
        calls.add(new Call(method, receiver, depth, isInStep ? steps.size() : 0, valuesAmongArguments(objects)));
    }

    private List<String> valuesAmongArguments(Object[] objects) {
        List<String> texts = new ArrayList<>();
        for (int i = 1; i < objects.length; i++) {
            if (objects[i] == null || types.value().isInstance(objects[i])) {
                Values.text(objects[i]).ifPresent(texts::add);
            }
        }
        return texts;
    }

    synchronized void beginStep(Object statement, Object thread) {
        if (!hasStopped) {
            state = thread;
            threadNumbers.putIfAbsent(thread, threadNumbers.size() + 1);
            steps.add(new Step(threadNumbers.get(thread), statement.getClass().getName(), marks.of(statement),
                marks.isOriginal(statement), null));
        }
    }

    /** Notes that a statement is executed inside the step of another. */
    synchronized void noteNested(Object statement) {
        hasNestedSteps |= marks.of(statement) != 0;
    }

    synchronized void endStep(boolean hasThrown) {
        hasStopped |= hasThrown;
        if (hasStopped) {
            return;
        }
        isReading = true;
        StateReader.Snapshot after = reader.read(state);
        isReading = false;
        Step step = steps.get(steps.size() - 1);
        steps.set(steps.size() - 1, new Step(step.thread(), step.statement(), step.mark(), step.isOriginal(), after));
        values += after.size();
        isCut = values > MAX_VALUES;
        hasStopped = isCut;
    }

    synchronized Trace trace() {
        return new Trace(List.copyOf(steps), List.copyOf(calls), hasNestedSteps, isCut);
    }
}
