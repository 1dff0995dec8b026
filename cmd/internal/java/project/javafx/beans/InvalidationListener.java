package javafx.beans;

/** Stands in for the JavaFX interface with the same name. */
public interface InvalidationListener {
    void invalidated(Observable observable);
}
