package toydriver;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The result of compiling some files. They have compiled if there are no errors. */
record Compilation(List<CompileError> errors) {
    /** An error's file is empty if the error is not in one file. */
    record CompileError(String file, long line, String message) {
    }

    static Compilation compile(Request request) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            Iterable<? extends JavaFileObject> sources = files.getJavaFileObjectsFromStrings(request.list("file"));
            compiler.getTask(Writer.nullWriter(), files, diagnostics, options(request), null, sources).call();
        }
        List<CompileError> errors = new ArrayList<>();
        for (Diagnostic<? extends JavaFileObject> found : diagnostics.getDiagnostics()) {
            if (found.getKind() == Diagnostic.Kind.ERROR) {
                String file = found.getSource() == null ? "" : found.getSource().getName();
                errors.add(new CompileError(file, found.getLineNumber(), found.getMessage(Locale.ROOT)));
            }
        }
        return new Compilation(errors);
    }

    private static List<String> options(Request request) {
        return List.of(
            "-d", request.text("output"),
            "-classpath", String.join(File.pathSeparator, request.list("classpath")),
            "--enable-preview", "-source", String.valueOf(Runtime.version().feature()),
            "-proc:none", "-parameters", "-g", "-nowarn", "-Xmaxerrs", "10000",
            // We load the classes again for each program, and the usual code for "a" + b is slow to load.
            "-XDstringConcat=inline");
    }
}
