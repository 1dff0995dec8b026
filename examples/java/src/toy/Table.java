package toy;

import java.util.HashMap;
import java.util.Map;

/** A map that throws when a key is missing. It is the SymTable, the type environment and the FileTable. */
public class Table<K, V> {
    final Map<K, V> entries = new HashMap<>();

    V get(K key) {
        ToyException.require(entries.containsKey(key), key + " is not defined");
        return entries.get(key);
    }

    void add(K key, V value) {
        ToyException.require(!entries.containsKey(key), key + " is already defined");
        entries.put(key, value);
    }

    Table<K, V> copy() {
        Table<K, V> copy = new Table<>();
        copy.entries.putAll(entries);
        return copy;
    }
}
