package toydriver;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The values in one field of a program state, such as Out or the heap. Each is written as Toy prints it. We read a
 * value's fields and do not call its toString(), because each student writes values in another way.
 */
record Table(String name, List<String> values) {
    /** Returns a table for each field of the state that does not hold statements. */
    static List<Table> readAll(Object state, Class<?> statementType, Class<?> valueType) {
        List<Table> tables = new ArrayList<>();
        for (Field field : Reflection.fields(state)) {
            List<String> values = new ArrayList<>();
            List<Object> items = Reflection.find(Reflection.read(field, state),
                item -> valueType.isInstance(item) || statementType.isInstance(item) || isPlain(item));
            for (Object item : items) {
                if (valueType.isInstance(item)) {
                    values.add(valueText(item));
                } else if (isPlain(item)) {
                    values.addAll(item.toString().isEmpty() ? List.of("") : item.toString().lines().toList());
                }
            }
            tables.add(new Table(field.getName(), values));
        }
        return tables;
    }

    private static boolean isPlain(Object object) {
        return object instanceof Number || object instanceof Boolean || object instanceof CharSequence;
    }

    private static String valueText(Object value) {
        List<Object> contents = contents(value);
        List<Object> plain = contents.stream().filter(Table::isPlain).toList();
        if (plain.size() != 1) {
            return value.toString();
        }
        if (lowerName(value).contains("ref") && contents.size() == 2) {
            contents.remove(plain.get(0));
            return "(" + plain.get(0) + "," + typeText(contents.get(0)) + ")";
        }
        return plain.get(0).toString();
    }

    private static String typeText(Object type) {
        if (lowerName(type).contains("ref") && contents(type).size() == 1) {
            return "Ref " + typeText(contents(type).get(0));
        }
        for (String basic : List.of("bool", "string", "int")) {
            if (lowerName(type).contains(basic)) {
                return basic;
            }
        }
        return type.toString();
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
