package toydriver;

import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;

/**
 * Runs a program on another thread, and gives up on it at a limit. Java cannot stop a thread, so the Go half then
 * ends this process and starts a new one.
 */
final class Watchdog {
    static final long STACK_BYTES = 32L << 20;
    private static final long MAX_FILE_BYTES = 64L << 20;
    private static final long POLL_MILLIS = 100;

    private Watchdog() {
    }

    static Outcome run(Request request) throws IOException, InterruptedException {
        try (URLClassLoader loader = request.newLoader()) {
            Execution execution = new Execution(request, loader);
            Thread thread = new Thread(null, execution, "interpreter", STACK_BYTES);
            thread.start();
            return execution.outcome(await(thread, request));
        } catch (ClassNotFoundException e) {
            return Outcome.of("setup", Thrown.of(e));
        }
    }

    /** Waits for the thread to end. Returns the limit that it has reached, or an empty string. */
    private static String await(Thread thread, Request request) throws InterruptedException {
        long deadline = System.currentTimeMillis() + request.number("waitMillis");
        thread.join(POLL_MILLIS);
        if (!thread.isAlive()) {
            return "";
        }
        // Processor time shows an endless loop even on a busy computer, where the clock would mislead us.
        long processorLimit = processorMillis() + request.number("processorMillis");
        long fileLimit = fileBytes() + MAX_FILE_BYTES;
        long idleMillis = 0;
        while (thread.isAlive()) {
            idleMillis += isAnyOtherThreadRunning() ? 0 : POLL_MILLIS;
            if (processorMillis() > processorLimit || fileBytes() > fileLimit) {
                return "busy";
            }
            if (System.currentTimeMillis() > deadline || idleMillis > request.number("idleMillis")) {
                return "slow";
            }
            thread.join(POLL_MILLIS);
        }
        return "";
    }

    private static boolean isAnyOtherThreadRunning() {
        Thread[] threads = new Thread[Thread.activeCount()];
        return Arrays.stream(threads, 0, Thread.enumerate(threads))
            .anyMatch(thread -> thread != Thread.currentThread() && thread.getState() == Thread.State.RUNNABLE);
    }

    private static long processorMillis() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis();
    }

    private static long fileBytes() {
        long total = 0;
        for (File file : Objects.requireNonNullElse(new File(".").listFiles(), new File[0])) {
            total += file.length();
        }
        return total;
    }
}
