package toydriver;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values in one field of a program state, such as Out or the heap. The Go type Table explains the fields. */
record Table(String name, List<String> keys, List<String> values, boolean isExact, boolean isNull) {
    /** Returns a table for each field of the state that is not a statement. */
    static List<Table> readAll(Object state, CoreTypes types) {
        List<Table> tables = new ArrayList<>();
        for (Field field : Reflection.fields(state)) {
            if (field.getType() != types.statement()) {
                Object content = Reflection.read(field, state);
                Table list = ofList(content, types);
                List<String> keys = maps(content).stream().flatMap(map -> ofMap(map).keys.stream()).toList();
                tables.add(new Table(field.getName(), keys, list.values, list.isExact, content == null));
            }
        }
        return tables;
    }

    /** Returns the maps inside one of the student's objects. */
    static List<Object> maps(Object container) {
        return Reflection.find(container, Map.class::isInstance);
    }

    /** Reads the keys and the values of a map. */
    static Table ofMap(Object map) {
        List<String> keys = new ArrayList<>();
        List<String> values = new ArrayList<>();
        boolean isExact = true;
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
            Optional<String> key = Values.text(entry.getKey());
            Optional<String> value = Values.text(entry.getValue());
            isExact &= key.isPresent() && value.isPresent();
            keys.add(key.orElse(""));
            values.add(value.orElse(""));
        }
        return new Table("", keys, values, isExact, false);
    }

    /** Reads all values inside an object. Some students keep texts in Out, and these are not exact. */
    static Table ofList(Object container, CoreTypes types) {
        List<String> values = new ArrayList<>();
        boolean isExact = true;
        for (Object item : Reflection.find(container,
            part -> types.value().isInstance(part) || types.statement().isInstance(part) || Values.isPlain(part))) {
            if (types.value().isInstance(item)) {
                Optional<String> text = Values.text(item);
                isExact &= text.isPresent();
                values.add(text.orElseGet(item::toString));
            } else if (Values.isPlain(item)) {
                isExact = false;
                values.addAll(item.toString().isEmpty() ? List.of("") : item.toString().lines().toList());
            }
        }
        return new Table("", List.of(), values, isExact, false);
    }
}
