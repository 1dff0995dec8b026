package toydriver;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.StringJoiner;

/** Writes records, lists, strings, numbers and booleans as JSON, in ASCII only. */
final class Json {
    /** Looking up the components is slow, and a trace has thousands of records. */
    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private Json() {
    }

    static String write(Object value) {
        if (value instanceof String text) {
            return quote(text);
        }
        if (value instanceof Record fields) {
            return writeRecord(fields);
        }
        if (value instanceof List<?> items) {
            StringJoiner array = new StringJoiner(",", "[", "]");
            for (Object item : items) {
                array.add(write(item));
            }
            return array.toString();
        }
        return String.valueOf(value);
    }

    private static String writeRecord(Record fields) {
        StringJoiner object = new StringJoiner(",", "{", "}");
        for (RecordComponent component : COMPONENTS.get(fields.getClass())) {
            try {
                object.add(quote(component.getName()) + ":" + write(component.getAccessor().invoke(fields)));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return object.toString();
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                quoted.append(String.format("\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
