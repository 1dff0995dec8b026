package toydriver;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The result of compiling or instrumenting some files. It has worked if there are no errors. */
record Compilation(List<CompileError> errors) {
    /** An error's file is empty if the error is not in one file. Its code is javac's name for this kind of error. */
    record CompileError(String file, long line, String code, String message) {
    }

    private interface Work {
        void run(JavacTask task, DiagnosticCollector<JavaFileObject> diagnostics) throws IOException;
    }

    static Compilation compile(Request request) throws IOException {
        List<String> classpath = new ArrayList<>(request.list("classpath"));
        classpath.add(System.getProperty("java.class.path")); // It has the class Probe.
        List<String> options = new ArrayList<>(List.of(
            "-d", request.text("output"), "-classpath", String.join(File.pathSeparator, classpath),
            "-parameters", "-g", "-nowarn",
            // We load the classes again for each program, and the usual code for "a" + b is slow to load.
            "-XDstringConcat=inline"));
        options.addAll(request.has("processors")
            ? List.of("-processorpath", String.join(File.pathSeparator, request.list("processors")))
            : List.of("-proc:none"));
        return withTask(request, options, (task, diagnostics) -> task.call());
    }

    /** Rewrites each file that has no syntax error with {@link Instrumenter}. Returns the errors in the others. */
    static Compilation instrument(Request request) throws IOException {
        return withTask(request, List.of("-proc:none"), (task, diagnostics) -> {
            SourcePositions positions = Trees.instance(task).getSourcePositions();
            for (CompilationUnitTree file : task.parse()) {
                String path = file.getSourceFile().getName();
                if (errorsOf(diagnostics).stream().noneMatch(error -> error.file().equals(path))) {
                    Files.writeString(Path.of(path), Instrumenter.rewrite(file, positions));
                }
            }
        });
    }

    private static Compilation withTask(Request request, List<String> options, Work work) throws IOException {
        List<String> all = new ArrayList<>(options);
        all.addAll(List.of("--enable-preview", "-source", "" + Runtime.version().feature(), "-Xmaxerrs", "10000"));
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            Iterable<? extends JavaFileObject> sources = files.getJavaFileObjectsFromStrings(request.list("file"));
            work.run((JavacTask) compiler.getTask(Writer.nullWriter(), files, diagnostics, all, null, sources),
                diagnostics);
        }
        return new Compilation(errorsOf(diagnostics));
    }

    private static List<CompileError> errorsOf(DiagnosticCollector<JavaFileObject> diagnostics) {
        List<CompileError> errors = new ArrayList<>();
        for (Diagnostic<? extends JavaFileObject> found : diagnostics.getDiagnostics()) {
            if (found.getKind() == Diagnostic.Kind.ERROR) {
                String file = found.getSource() == null ? "" : found.getSource().getName();
                errors.add(
                    new CompileError(file, found.getLineNumber(), found.getCode(), found.getMessage(Locale.ROOT)));
            }
        }
        return errors;
    }
}
