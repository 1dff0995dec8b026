package toydriver;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Remembers which object was built for which statement of the program. The Go half gives each statement a number. */
final class Marks {
    private final Map<Object, Integer> numbers = new IdentityHashMap<>();
    private final Map<Object, Integer> copies = new IdentityHashMap<>();
    private final List<Object> originals = new ArrayList<>();
    private final Map<Object, String> shapes = new IdentityHashMap<>();

    void add(Object statement, int number) {
        numbers.put(statement, number);
        originals.add(statement);
    }

    /** Returns the number of a statement, or 0. A copy from deepCopy gets the number of the first equal statement. */
    int of(Object statement) {
        return isOriginal(statement) ? numbers.get(statement) : copies.computeIfAbsent(statement, this::ofCopy);
    }

    boolean isOriginal(Object statement) {
        return numbers.containsKey(statement);
    }

    private int ofCopy(Object copy) {
        String shape = null;
        for (Object original : originals) {
            if (original.getClass() == copy.getClass()) {
                shape = shape == null ? Values.shape(copy) : shape;
                if (shapes.computeIfAbsent(original, Values::shape).equals(shape)) {
                    return numbers.get(original);
                }
            }
        }
        return 0;
    }
}
