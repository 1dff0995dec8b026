package toydriver;

import java.lang.reflect.Field;
import java.util.List;

/** Reads the SymTable, the heap and Out of a thread. The request names the fields that hold them. */
final class StateReader {
    /** A table is null if it cannot be read. */
    record Snapshot(Table variables, Table heap, Table out, int stackSize) {
        /** Returns about how many values the snapshot has. */
        int size() {
            final int overhead = 20;
            return overhead + stackSize + sizeOf(variables) + sizeOf(heap) + sizeOf(out);
        }

        private static int sizeOf(Table table) {
            return table == null ? 0 : table.values().size();
        }
    }

    private final Request request;
    private final CoreTypes types;
    private ExeStack stack;

    // With procedures, a state has a stack of SymTables. The first call shows at which end that stack grows.
    private Object firstScope;
    private boolean growsAtStart;

    StateReader(Request request, CoreTypes types) {
        this.request = request;
        this.types = types;
    }

    /** Must be called before the first step. */
    void setStack(ExeStack found) {
        stack = found;
    }

    Snapshot read(Object state) {
        try {
            List<Object> heaps = Table.maps(content(state, "heapField"));
            Table heap = heaps.size() == 1 ? Table.ofMap(heaps.get(0)) : null;
            return new Snapshot(variables(state), heap, Table.ofList(content(state, "outField"), types),
                stack.isEmpty(state) ? 0 : Math.max(1, stack.size(state)));
        } catch (ReflectiveOperationException | RuntimeException e) {
            return new Snapshot(null, null, null, 0);
        }
    }

    private Table variables(Object state) {
        List<Object> scopes = Table.maps(content(state, "variablesField"));
        if (scopes.isEmpty()) {
            return null;
        }
        Object last = scopes.get(scopes.size() - 1);
        if (scopes.size() == 1) {
            firstScope = last;
        } else if (last == firstScope) {
            growsAtStart = true;
        }
        return Table.ofMap(growsAtStart ? scopes.get(0) : last);
    }

    private Object content(Object state, String key) {
        for (Field field : Reflection.fields(state)) {
            if (field.getName().equals(request.text(key))) {
                return Reflection.read(field, state);
            }
        }
        return null;
    }
}
