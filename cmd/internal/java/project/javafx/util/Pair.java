package javafx.util;

import java.util.Objects;

/** Stands in for the JavaFX class with the same name, which many interpreters use outside their windows. */
public class Pair<K, V> {
    private final K key;
    private final V value;

    /** Makes a pair. */
    public Pair(K key, V value) {
        this.key = key;
        this.value = value;
    }

    public K getKey() {
        return key;
    }

    public V getValue() {
        return value;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Pair<?, ?> pair && Objects.equals(key, pair.key) && Objects.equals(value, pair.value);
    }

    @Override
    public int hashCode() {
        return Objects.hash(key, value);
    }

    @Override
    public String toString() {
        return key + "=" + value;
    }
}
