package javafx.scene.control;

/** A button of an {@link Alert}. */
public enum ButtonType { OK, CANCEL, CLOSE, YES, NO }
