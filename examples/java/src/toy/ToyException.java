package toy;

/** An error in a Toy program. */
public class ToyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ToyException(String message) {
        super(message);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new ToyException(message);
        }
    }
}
