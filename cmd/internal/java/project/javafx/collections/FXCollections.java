package javafx.collections;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;

/** Stands in for the JavaFX class with the same name. It has only the methods that make a new collection. */
public final class FXCollections {
    private FXCollections() {
    }

    private static final class PlainList<E> extends ArrayList<E> implements ObservableList<E> {
        private static final long serialVersionUID = 1;
    }

    private static final class PlainMap<K, V> extends HashMap<K, V> implements ObservableMap<K, V> {
        private static final long serialVersionUID = 1;
    }

    public static <E> ObservableList<E> observableArrayList() {
        return observableArrayList(List.of());
    }

    /** Returns a new list with the same elements. */
    public static <E> ObservableList<E> observableArrayList(Collection<? extends E> elements) {
        ObservableList<E> list = new PlainList<>();
        list.addAll(elements);
        return list;
    }

    public static <K, V> ObservableMap<K, V> observableHashMap() {
        return new PlainMap<>();
    }
}
