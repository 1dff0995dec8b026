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
        List<Frame> frames = new ArrayList<>();
        for (StackTraceElement call : exception.getStackTrace()) {
            if (frames.size() < MAX_FRAMES) {
                frames.add(new Frame(call.getClassName(), call.getLineNumber()));
            }
        }
        return new Thrown(exception.getClass().getSimpleName(), Objects.toString(exception.getMessage(), ""), frames);
    }
}
