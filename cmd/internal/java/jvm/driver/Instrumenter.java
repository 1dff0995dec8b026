package toydriver;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Adds calls of {@link Probe} at the start and the end of each method in a file. It adds no line, so the line numbers
 * in errors and exceptions stay right. The argument of the scanner is the name of the class that it is in.
 */
final class Instrumenter extends TreeScanner<Void, String> {
    private static final String ENTER = "toydriver.Probe.enter(\"%s\", new java.lang.Object[] {%s}); try {";
    private static final String LEAVE = "} catch (java.lang.Throwable toy$thrown) {"
        + " toydriver.Probe.fail(toy$thrown); throw toy$thrown; } finally { toydriver.Probe.leave(); }";

    private final CompilationUnitTree file;
    private final SourcePositions positions;
    private final TreeMap<Long, String> insertions = new TreeMap<>();

    private Instrumenter(CompilationUnitTree file, SourcePositions positions) {
        this.file = file;
        this.positions = positions;
    }

    /** Returns the new text of a file, which must have no syntax errors. */
    static String rewrite(CompilationUnitTree file, SourcePositions positions) throws IOException {
        Instrumenter instrumenter = new Instrumenter(file, positions);
        instrumenter.scan(file, "");
        StringBuilder text = new StringBuilder(file.getSourceFile().getCharContent(true));
        for (Map.Entry<Long, String> insertion : instrumenter.insertions.descendingMap().entrySet()) {
            text.insert(insertion.getKey().intValue(), insertion.getValue());
        }
        return text.toString();
    }

    @Override
    public Void visitClass(ClassTree type, String outer) {
        String prefix = file.getPackageName() == null ? "" : file.getPackageName() + ".";
        return super.visitClass(type, (outer.isEmpty() ? prefix : outer + "$") + type.getSimpleName());
    }

    @Override
    public Void visitMethod(MethodTree method, String owner) {
        boolean isConstructor = method.getReturnType() == null;
        if (method.getBody() != null && !isConstructor) {
            long start = positions.getStartPosition(file, method.getBody());
            long end = positions.getEndPosition(file, method.getBody());
            String name = owner + " " + method.getName() + " " + file.getLineMap().getLineNumber(start);
            insertions.put(start + 1, ENTER.formatted(name, objectsOf(method)));
            insertions.merge(end - 1, LEAVE, String::concat); // In "{}", both go to the same place.
        }
        return super.visitMethod(method, owner);
    }

    private static String objectsOf(MethodTree method) {
        StringJoiner objects = new StringJoiner(", ");
        objects.add(method.getModifiers().getFlags().contains(Modifier.STATIC) ? "null" : "this");
        for (VariableTree parameter : method.getParameters()) {
            objects.add(parameter.getName());
        }
        return objects.toString();
    }
}
