package toydriver;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Writes the student's objects as text. It reads their fields, because each student's toString() is different. */
final class Values {
    private Values() {
    }

    static boolean isPlain(Object object) {
        return object instanceof Number || object instanceof Boolean || object instanceof CharSequence;
    }

    /** Returns a value as Toy prints it, or nothing if its fields are not clear. A variable's name works too. */
    static Optional<String> text(Object value) {
        if (value == null || isPlain(value)) {
            return Optional.of(String.valueOf(value));
        }
        List<Object> others = contents(value);
        List<Object> plain = others.stream().filter(Values::isPlain).toList();
        others.removeIf(Values::isPlain);
        if (plain.size() != 1) {
            return Optional.empty();
        }
        boolean isReference = lowerName(value).matches(".*(ref|pointer).*") && !others.isEmpty();
        return Optional.of(isReference ? "(" + plain.get(0) + "," + typeText(others.get(0)) + ")" : "" + plain.get(0));
    }

    private static String typeText(Object type) {
        if (contents(type).size() == 1 && !(type instanceof Enum<?>) && !isPlain(contents(type).get(0))) {
            return "Ref " + typeText(contents(type).get(0));
        }
        for (String basic : List.of("bool", "string", "int")) {
            if (lowerName(type).contains(basic)) {
                return basic;
            }
        }
        return lowerName(type);
    }

    /** Returns a text that is equal for two objects if they have the same classes and the same contents. */
    static String shape(Object object) {
        StringBuilder text = new StringBuilder();
        writeShape(object, text, Collections.newSetFromMap(new IdentityHashMap<>()));
        return text.toString();
    }

    private static void writeShape(Object object, StringBuilder text, Set<Object> enclosing) {
        if (object == null || isPlain(object) || object instanceof Character || object instanceof Enum<?>) {
            text.append(object).append(' ');
        } else if (enclosing.add(object)) {
            boolean isStudents = Reflection.isStudents(object.getClass());
            text.append(isStudents ? object.getClass().getName() : "").append('(');
            for (Object part : isStudents ? contents(object) : Reflection.elements(object)) {
                writeShape(part, text, enclosing);
            }
            text.append(')');
            enclosing.remove(object);
        }
    }

    private static String lowerName(Object object) {
        String name = object instanceof Enum<?> constant ? constant.name() : object.getClass().getSimpleName();
        return name.toLowerCase(Locale.ROOT);
    }

    private static List<Object> contents(Object object) {
        List<Object> contents = new ArrayList<>();
        for (Field field : Reflection.fields(object)) {
            if (!Modifier.isStatic(field.getModifiers()) && Reflection.read(field, object) != null) {
                contents.add(Reflection.read(field, object));
            }
        }
        return contents;
    }
}
