package toydriver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** An exception, with the calls that led to it. The innermost call comes first. */
record Thrown(String type, String message, List<Frame> frames) {
    private static final int MAX_FRAMES = 40;
    private static final int MAX_CAUSES = 20;

    record Frame(String owner, String method, int line) {
    }

    /** Returns the first cause of an exception, because reflection, executors and students all wrap exceptions. */
    static Throwable firstCause(Throwable caught) {
        Throwable exception = caught;
        for (int i = 0; i < MAX_CAUSES && exception.getCause() != null; i++) {
            exception = exception.getCause();
        }
        return exception;
    }

    /** Describes the first cause of an exception. */
    static Thrown of(Throwable caught) {
        Throwable exception = firstCause(caught);
        String message = Objects.toString(exception.getMessage(), "");
        return at(exception.getClass().getSimpleName(), message, exception.getStackTrace());
    }

    /** Describes something that has happened during the given calls. */
    static Thrown at(String type, String message, StackTraceElement[] calls) {
        List<Frame> frames = new ArrayList<>();
        for (StackTraceElement call : calls) {
            if (frames.size() < MAX_FRAMES) {
                frames.add(new Frame(call.getClassName(), methodOf(call), call.getLineNumber()));
            }
        }
        return new Thrown(type, message, frames);
    }

    /** A lambda in allStep has a name such as lambda$allStep$0. */
    private static String methodOf(StackTraceElement call) {
        String name = call.getMethodName();
        return name.startsWith("lambda$") ? name.split("\\$")[1] : name;
    }
}
