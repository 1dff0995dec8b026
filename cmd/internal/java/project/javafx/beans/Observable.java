package javafx.beans;

/** Stands in for the JavaFX interface with the same name. No window is listening, so listeners are ignored. */
public interface Observable {
    default void addListener(InvalidationListener listener) {
    }

    default void removeListener(InvalidationListener listener) {
    }
}
