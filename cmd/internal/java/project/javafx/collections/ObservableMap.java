package javafx.collections;

import java.util.Map;
import javafx.beans.Observable;

/** Stands in for the JavaFX interface with the same name. */
public interface ObservableMap<K, V> extends Map<K, V>, Observable {
}
