package toydriver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** An exception, with the calls that led to it. The innermost call comes first. */
record Thrown(String type, String message, List<Frame> frames) {
    private static final int MAX_FRAMES = 40;
    private static final int MAX_CAUSES = 20;

    record Frame(String owner, int line) {
    }

    /** Describes the first cause of an exception, because reflection, executors and students all wrap exceptions. */
    static Thrown of(Throwable caught) {
        Throwable exception = caught;
        for (int i = 0; i < MAX_CAUSES && exception.getCause() != null; i++) {
            exception = exception.getCause();
        }
        String message = Objects.toString(exception.getMessage(), "");
        return at(exception.getClass().getSimpleName(), message, exception.getStackTrace());
    }

    /** Describes something that has happened during the given calls. */
    static Thrown at(String type, String message, StackTraceElement[] calls) {
        List<Frame> frames = new ArrayList<>();
        for (StackTraceElement call : calls) {
            if (frames.size() < MAX_FRAMES) {
                frames.add(new Frame(call.getClassName(), call.getLineNumber()));
            }
        }
        return new Thrown(type, message, frames);
    }
}
