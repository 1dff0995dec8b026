package javafx.scene.control;

import java.util.Optional;

/** A message box that never appears. Some controllers show their errors in one. */
public class Alert {
    public enum AlertType { NONE, INFORMATION, WARNING, CONFIRMATION, ERROR }

    public Alert(AlertType type) {
    }

    public Alert(AlertType type, String text, ButtonType... buttons) {
    }

    public void setTitle(String text) {
    }

    public void setHeaderText(String text) {
    }

    public void setContentText(String text) {
    }

    public void show() {
    }

    public Optional<ButtonType> showAndWait() {
        return Optional.of(ButtonType.OK);
    }
}
