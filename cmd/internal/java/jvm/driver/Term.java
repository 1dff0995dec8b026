package toydriver;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A Java expression as a tree, such as {@code new PrintStmt(new VarExp("v"))}. The Go type Term lists the kinds. */
record Term(String kind, String owner, String text, String signature, List<Term> arguments) {
    /** Reads a term's four texts, the number of its arguments, and then each argument in the same way. */
    static Term parse(Iterator<String> words) {
        Term term = new Term(words.next(), words.next(), words.next(), words.next(), new ArrayList<>());
        int count = Integer.parseInt(words.next());
        for (int i = 0; i < count; i++) {
            term.arguments.add(parse(words));
        }
        return term;
    }

    /** Builds the object that this term describes. */
    Object evaluate(ClassLoader loader, Map<String, Object> variables) throws ReflectiveOperationException {
        List<Object> values = new ArrayList<>();
        for (Term argument : arguments) {
            values.add(argument.evaluate(loader, variables));
        }
        return switch (kind) {
            case "int" -> Integer.valueOf(text);
            case "boolean" -> Boolean.valueOf(text);
            case "char" -> Character.valueOf(text.charAt(0));
            // Java interns the literals in source code, and some students compare names with ==.
            case "string" -> text.intern();
            case "path" -> Path.of(text);
            case "variable" -> variables.get(text);
            case "list" -> values;
            case "class" -> loader.loadClass(owner);
            case "new" -> construct(loader.loadClass(owner), values);
            case "static" -> call(loader.loadClass(owner), null, values);
            case "field" -> read(loader.loadClass(owner));
            case "method" -> callOnFirst(values);
            default -> null;
        };
    }

    private Object construct(Class<?> type, List<Object> values) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (hasSignature(constructor)) {
                constructor.trySetAccessible();
                return constructor.newInstance(values.toArray());
            }
        }
        throw new NoSuchMethodException(owner + "(" + signature + ")");
    }

    private Object callOnFirst(List<Object> values) throws ReflectiveOperationException {
        Object receiver = values.get(0);
        call(receiver.getClass(), receiver, values.subList(1, values.size()));
        return receiver;
    }

    private Object call(Class<?> type, Object receiver, List<Object> values) throws ReflectiveOperationException {
        return findMethod(type).invoke(receiver, values.toArray());
    }

    /** Returns the method of a class that has this term's name and signature. */
    Method findMethod(Class<?> type) throws NoSuchMethodException {
        for (Method method : Reflection.methods(type)) {
            if (method.getName().equals(text) && hasSignature(method)) {
                return method;
            }
        }
        throw new NoSuchMethodException(type.getName() + "." + text + "(" + signature + ")");
    }

    private Object read(Class<?> type) throws ReflectiveOperationException {
        Field field = type.getDeclaredField(text);
        field.trySetAccessible();
        return field.get(null);
    }

    private boolean hasSignature(Executable code) {
        StringJoiner names = new StringJoiner(",");
        for (Class<?> type : code.getParameterTypes()) {
            names.add(type.getName());
        }
        return names.toString().equals(signature);
    }
}
