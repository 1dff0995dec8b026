package toydriver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Watches the student's methods during one run. A step is the outermost call of a statement's execute. The recorder
 * lets only one step run at a time, so a state can be read after a step even if the controller uses several threads.
 */
final class Recorder {
    private static final int MAX_EXCEPTIONS = 50;

    /** The Go type with the same name explains the fields. */
    record Recording(List<String> methods, Thrown stepFailure, boolean hasDoubledThread, Tracer.Trace trace) {
    }

    /** What one Java thread is doing. A depth is a number of calls in progress, and 0 means "not inside". */
    private static final class Activity {
        private int depth;
        private int stepDepth;
        private int roundDepth;
    }

    private final CoreTypes types;
    private final Tracer tracer; // null if no trace is wanted
    private final String executeWord;
    private final Set<String> methods = ConcurrentHashMap.newKeySet();
    private final List<Throwable> exceptions = new ArrayList<>();
    private final ThreadLocal<Activity> activities = ThreadLocal.withInitial(Activity::new);
    private final ReentrantLock stepLock = new ReentrantLock();

    private volatile Controller controller;
    private volatile List<Object> round; // the threads that a running method of the controller was given, or null
    private volatile boolean hasDoubledThread;
    private volatile Object firstThread;
    private volatile Object lastStatement;
    private volatile Throwable stepFailure;

    Recorder(CoreTypes types, Tracer tracer) {
        this.types = types;
        this.tracer = tracer;
        this.executeWord = " " + types.executeName() + " ";
    }

    /** Starts to look for a state that the controller runs as two threads. */
    void watch(Controller watched) {
        controller = watched;
    }

    /** Returns the state that has taken the first step, or null. A controller may run a copy of the one it is given. */
    Object firstThread() {
        return firstThread;
    }

    Object lastStatement() {
        return lastStatement;
    }

    void enter(String method, Object[] objects) {
        Activity activity = activities.get();
        activity.depth++;
        methods.add(method);
        if (activity.stepDepth == 0 && isExecute(method, objects)) {
            beginStep(activity, objects[0], objects[1]);
        } else if (tracer != null && isExecute(method, objects) && objects[0] != lastStatement) {
            tracer.noteNested(objects[0]);
        } else if (controller != null && round == null) {
            noteRound(activity, objects);
        }
        if (tracer != null) {
            tracer.call(method, objects, activity.depth, activity.stepDepth > 0);
        }
    }

    void fail(Throwable exception) {
        Activity activity = activities.get();
        if (activity.depth == activity.stepDepth && stepFailure == null) {
            stepFailure = exception;
        }
        synchronized (exceptions) {
            if (exceptions.size() < MAX_EXCEPTIONS && !exceptions.contains(exception)) {
                exceptions.add(exception);
            }
        }
    }

    void leave() {
        Activity activity = activities.get();
        if (activity.depth > 0 && activity.depth == activity.stepDepth) {
            endStep(activity);
        }
        if (activity.depth > 0 && activity.depth == activity.roundDepth) {
            activity.roundDepth = 0;
            round = null;
        }
        activity.depth--;
    }

    private boolean isExecute(String method, Object[] objects) {
        return objects.length == 2 && types.statement().isInstance(objects[0]) && types.state().isInstance(objects[1])
            && method.contains(executeWord);
    }

    private void beginStep(Activity activity, Object statement, Object state) {
        stepLock.lock();
        activity.stepDepth = activity.depth;
        lastStatement = statement;
        firstThread = firstThread == null ? state : firstThread;
        if (controller != null) {
            List<Object> given = round;
            List<Object> threads = given == null ? controller.longestListOfThreads() : given;
            hasDoubledThread |= threads.stream().filter(thread -> thread == state).count() > 1;
        }
        if (tracer != null) {
            tracer.beginStep(statement, state);
        }
    }

    private void endStep(Activity activity) {
        try {
            if (tracer != null) {
                tracer.endStep(stepFailure != null);
            }
        } finally {
            activity.stepDepth = 0;
            stepLock.unlock();
        }
    }

    /** Notes the list that a method such as oneStepForAll is given. It may differ from the repository's list. */
    private void noteRound(Activity activity, Object[] objects) {
        if (activity.stepDepth == 0 && objects[objects.length - 1] instanceof Collection<?> items
            && !Reflection.isStudents(items.getClass()) && items.stream().anyMatch(types.state()::isInstance)) {
            round = new ArrayList<>(items);
            activity.roundDepth = activity.depth;
        }
    }

    /** Describes an exception. If it only repeats the message of an earlier one, it describes that one. */
    Thrown describe(Throwable caught) {
        Throwable exception = Thrown.firstCause(caught);
        String message = String.valueOf(exception.getMessage());
        synchronized (exceptions) {
            for (Throwable earlier : exceptions) {
                String part = earlier.getMessage();
                if (part != null && !part.isEmpty() && message.contains(part)) {
                    return Thrown.of(earlier);
                }
            }
        }
        return Thrown.of(exception);
    }

    Recording recording() {
        Thrown failure = stepFailure == null ? null : describe(stepFailure);
        Tracer.Trace trace = tracer == null ? null : tracer.trace();
        return new Recording(methods.stream().sorted().toList(), failure, hasDoubledThread, trace);
    }
}
