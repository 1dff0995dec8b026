package toy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Scanner;

/** One thread of a running program. */
public class PrgState {
    final Deque<Stmt> exeStack = new ArrayDeque<>();
    final Table<String, Value> symTable;
    final List<Value> out;
    final Table<String, Scanner> fileTable;
    final Heap heap;

    public PrgState(Stmt program, Table<String, Value> symTable, List<Value> out, Table<String, Scanner> fileTable,
                    Heap heap) {
        this.symTable = symTable;
        this.out = out;
        this.fileTable = fileTable;
        this.heap = heap;
        exeStack.push(program);
    }

    /** Executes the top statement. Returns the thread that it starts, or null. */
    public PrgState oneStep() {
        return exeStack.pop().execute(this);
    }

    void store(String name, Value value) {
        value.type().mustBe(symTable.get(name).type());
        symTable.entries.put(name, value);
    }
}
