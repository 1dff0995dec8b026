package toydriver;

/** The student's methods call this class, because {@link Instrumenter} has added these calls to our copy of them. */
public final class Probe {
    private static volatile Recorder recorder;

    private Probe() {
    }

    /** Sends the calls to a recorder from now on. With null, they are ignored. */
    static void connect(Recorder next) {
        recorder = next;
    }

    /** A method begins. The objects are its receiver, or null, and then its arguments. */
    public static void enter(String method, Object[] objects) {
        Recorder current = recorder;
        if (current != null) {
            current.enter(method, objects);
        }
    }

    /** An exception leaves the method. */
    public static void fail(Throwable exception) {
        Recorder current = recorder;
        if (current != null) {
            current.fail(exception);
        }
    }

    /** The method ends, in any way. */
    public static void leave() {
        Recorder current = recorder;
        if (current != null) {
            current.leave();
        }
    }
}
