package toy;

/** The cells, by their addresses. */
public class Heap extends Table<Integer, Value> {
    private int lastAddress;

    int allocate(Value value) {
        lastAddress++;
        entries.put(lastAddress, value);
        return lastAddress;
    }
}
