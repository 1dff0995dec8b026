package toydriver;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A Java expression as a tree, such as {@code new PrintStmt(new VarExp("v"))}. The Go type Term lists the kinds. */
record Term(String kind, String owner, String text, String signature, int mark, List<Term> arguments) {
    /** What a term is evaluated in. */
    record Scope(ClassLoader loader, Map<String, Object> variables, Marks marks) {
    }

    /** Reads a term's four texts, its mark, the number of its arguments, and then each argument in the same way. */
    static Term parse(Iterator<String> words) {
        Term term = new Term(words.next(), words.next(), words.next(), words.next(), Integer.parseInt(words.next()),
            new ArrayList<>());
        int count = Integer.parseInt(words.next());
        for (int i = 0; i < count; i++) {
            term.arguments.add(parse(words));
        }
        return term;
    }

    /** Builds the object that this term describes. */
    Object evaluate(Scope scope) throws ReflectiveOperationException {
        List<Object> values = new ArrayList<>();
        for (Term argument : arguments) {
            values.add(argument.evaluate(scope));
        }
        Object object = owner.isEmpty() ? build(scope, values) : buildWith(scope.loader().loadClass(owner), values);
        if (mark > 0 && object != null) {
            scope.marks().add(object, mark);
        }
        return object;
    }

    private Object build(Scope scope, List<Object> values) throws ReflectiveOperationException {
        return switch (kind) {
            case "int" -> Integer.valueOf(text);
            case "boolean" -> Boolean.valueOf(text);
            case "char" -> Character.valueOf(text.charAt(0));
            // Java interns the literals in source code, and some students compare names with ==.
            case "string" -> text.intern();
            case "path" -> Path.of(text);
            case "variable" -> scope.variables().get(text);
            default -> buildWith(values.isEmpty() ? null : values.get(0).getClass(), values);
        };
    }

    private Object buildWith(Class<?> type, List<Object> values) throws ReflectiveOperationException {
        return switch (kind) {
            case "class" -> type;
            case "new" -> construct(type, values);
            case "static" -> findMethod(type).invoke(null, values.toArray());
            case "field" -> read(type, null);
            case "property" -> read(type, values.get(0));
            case "result" -> callOnFirst(values);
            case "method" -> {
                callOnFirst(values);
                yield values.get(0);
            }
            case "filled" -> fill(values.get(0), values.subList(1, values.size()));
            case "list" -> type.getConstructor(Collection.class).newInstance(values);
            case "array" -> values.toArray((Object[]) Array.newInstance(type, 0));
            default -> null;
        };
    }

    private Object construct(Class<?> type, List<Object> values) throws ReflectiveOperationException {
        List<Constructor<?>> all = List.of(type.getDeclaredConstructors());
        Constructor<?> chosen = all.stream().filter(this::hasSignature).findFirst()
            .orElseThrow(() -> new NoSuchMethodException(owner + "(" + signature + ")"));
        // A class may have a constructor for each kind of value, such as ValueExp(IntValue) and ValueExp(BoolValue).
        boolean takesObject = values.size() == 1 && Reflection.isStudents(chosen.getParameterTypes()[0]);
        if (takesObject && !takes(chosen, values.get(0))) {
            chosen = all.stream().filter(other -> takes(other, values.get(0))).findFirst().orElse(chosen);
        }
        chosen.trySetAccessible();
        return chosen.newInstance(values.toArray());
    }

    private static boolean takes(Constructor<?> constructor, Object value) {
        return constructor.getParameterCount() == 1 && constructor.getParameterTypes()[0].isInstance(value);
    }

    private Object callOnFirst(List<Object> values) throws ReflectiveOperationException {
        Object receiver = values.get(0);
        return findMethod(receiver.getClass()).invoke(receiver, values.subList(1, values.size()).toArray());
    }

    private Object fill(Object container, List<Object> items) throws ReflectiveOperationException {
        for (Object item : items) {
            callOnFirst(List.of(container, item));
        }
        return container;
    }

    /** Returns the method of a class that has this term's name and signature. */
    Method findMethod(Class<?> type) throws NoSuchMethodException {
        List<Method> methods = new ArrayList<>(Reflection.methods(type));
        methods.addAll(List.of(type.getMethods())); // These include equals, and the bridges to generic methods.
        for (Method method : methods) {
            if (method.getName().equals(text) && hasSignature(method)) {
                method.trySetAccessible();
                return method;
            }
        }
        throw new NoSuchMethodException(type.getName() + "." + text + "(" + signature + ")");
    }

    private Object read(Class<?> type, Object receiver) throws ReflectiveOperationException {
        Field field = type.getDeclaredField(text);
        field.trySetAccessible();
        return field.get(receiver);
    }

    private boolean hasSignature(Executable code) {
        StringJoiner names = new StringJoiner(",");
        for (Class<?> type : code.getParameterTypes()) {
            names.add(type.getTypeName());
        }
        return names.toString().equals(signature);
    }
}
