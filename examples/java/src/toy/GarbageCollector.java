package toy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Frees the cells that no thread can reach. It has a bug on purpose, which "toy java test" finds. */
final class GarbageCollector {
    private GarbageCollector() {
    }

    static void collect(List<PrgState> threads) {
        Map<Integer, Value> cells = threads.get(0).heap.entries;
        Set<Integer> reachable = new HashSet<>();
        for (PrgState thread : threads) {
            for (Value value : thread.symTable.entries.values()) {
                mark(value, cells, reachable);
            }
        }
        cells.keySet().retainAll(reachable);
    }

    private static void mark(Value value, Map<Integer, Value> cells, Set<Integer> reachable) {
        if (value instanceof Value.RefValue reference && cells.containsKey(reference.address())) {
            reachable.add(reference.address());
        }
    }
}
