package toydriver;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * The Java half of {@code toy java}. It reads one request from each line of its input, and answers with one line of
 * JSON. It compiles, describes and runs the student's classes. The Go half makes all decisions.
 */
public final class Driver {
    /** Marks our answers, because the Java virtual machine may print its own warnings between them. */
    private static final String ANSWER_PREFIX = "toy-answer ";

    private Driver() {
    }

    /** Answers requests until the input ends. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream answers = System.out;
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        System.setOut(nowhere);
        System.setErr(nowhere);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> reportExit(answers)));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            // Some repositories ask the user for the name of their log file.
            System.setIn(new ByteArrayInputStream((Controller.LOG_FILE + "\n").getBytes(StandardCharsets.UTF_8)));
            send(answers, answer(Request.parse(line)));
        }
        // A normal exit would wait for the threads that the student's code has left running.
        Runtime.getRuntime().halt(0);
    }

    private static void send(PrintStream answers, Record answer) {
        answers.println("\n" + ANSWER_PREFIX + Json.write(answer));
        answers.flush();
    }

    /** Tells where the student's code has called System.exit. The thread that has called it waits for this method. */
    private static void reportExit(PrintStream answers) {
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            // The calls inside Runtime.exit depend on timing. With them, two exits at one place could look different.
            StackTraceElement[] calls =
                Arrays.stream(stack).dropWhile(call -> !isExit(call)).toArray(StackTraceElement[]::new);
            if (calls.length > 0) {
                send(answers, new Outcome("exited", null, Thrown.at("System.exit", "", calls), List.of()));
                return;
            }
        }
    }

    private static boolean isExit(StackTraceElement call) {
        return call.getClassName().equals("java.lang.Runtime") && call.getMethodName().equals("exit");
    }

    private static Record answer(Request request) throws IOException, InterruptedException {
        return switch (request.text("command")) {
            case "compile" -> Compilation.compile(request);
            case "describe" -> Catalog.describe(request);
            default -> Watchdog.run(request);
        };
    }
}
