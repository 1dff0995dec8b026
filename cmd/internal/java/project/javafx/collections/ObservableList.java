package javafx.collections;

import java.util.Collection;
import java.util.List;
import javafx.beans.Observable;

/** Stands in for the JavaFX interface with the same name. */
public interface ObservableList<E> extends List<E>, Observable {
    /** Replaces all elements. */
    default boolean setAll(Collection<? extends E> elements) {
        clear();
        return addAll(elements);
    }
}
