package toydriver;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The Java half of {@code toy java}. It reads one request from each line of its input, and answers with one line of
 * JSON. It compiles, describes and runs the student's classes. The Go half makes all decisions.
 */
public final class Driver {
    /** Marks our answers, because the Java virtual machine may print its own warnings between them. */
    private static final String ANSWER_PREFIX = "toy-answer ";

    private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
    private final PrintStream answers = System.out;
    private final PrintStream messages = System.err;

    /** The first answer, which comes without a request. */
    record Ready() {
    }

    private Driver() {
    }

    /**
     * Answers requests until the input ends. That happens only if toy was killed, because toy otherwise kills this
     * process. So the driver then deletes toy's scratch folder, which is the argument.
     */
    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Driver driver = new Driver();
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        System.setOut(nowhere);
        System.setErr(nowhere);
        Runtime.getRuntime().addShutdownHook(new Thread(driver::reportExit));
        // The watchdog looks at all threads of its group, and must not see the one that waits for input.
        new Thread(new ThreadGroup("work"), driver::serve, "driver", Watchdog.STACK_BYTES).start();
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            driver.requests.add(line);
        }
        delete(new File(arguments[0]));
        // A normal exit would wait for the threads that the student's code has left running.
        Runtime.getRuntime().halt(0);
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(Driver::delete);
        }
        file.delete();
    }

    private void serve() {
        try {
            send(new Ready());
            while (true) {
                Request request = Request.parse(requests.take());
                // Some repositories ask the user for the name of their log file.
                System.setIn(new ByteArrayInputStream((Controller.LOG_FILE + "\n").getBytes(StandardCharsets.UTF_8)));
                send(answer(request));
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            messages.println(e);
            Runtime.getRuntime().halt(1);
        }
    }

    private void send(Record answer) {
        answers.println("\n" + ANSWER_PREFIX + Json.write(answer));
        answers.flush();
    }

    /** Tells where the student's code has called System.exit. The thread that has called it waits for this method. */
    private void reportExit() {
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            // The calls inside Runtime.exit depend on timing. With them, two exits at one place could look different.
            StackTraceElement[] calls =
                Arrays.stream(stack).dropWhile(call -> !isExit(call)).toArray(StackTraceElement[]::new);
            if (calls.length > 0) {
                send(Outcome.of("exited", Thrown.at("System.exit", "", calls)));
                return;
            }
        }
    }

    private static boolean isExit(StackTraceElement call) {
        return call.getClassName().equals("java.lang.Runtime") && call.getMethodName().equals("exit");
    }

    private static Record answer(Request request) throws IOException, InterruptedException {
        return switch (request.text("command")) {
            case "instrument" -> Compilation.instrument(request);
            case "compile" -> Compilation.compile(request);
            case "describe" -> Catalog.describe(request);
            default -> Watchdog.run(request);
        };
    }
}
