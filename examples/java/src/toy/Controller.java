package toy;

import java.util.ArrayList;
import java.util.List;

/** Runs the threads of a program in turn. */
public class Controller {
    private final List<PrgState> threads = new ArrayList<>();

    public Controller(PrgState program) {
        threads.add(program);
    }

    /** Runs the program to its end. */
    public void allStep() {
        while (!threads.isEmpty()) {
            GarbageCollector.collect(threads);
            for (PrgState thread : List.copyOf(threads)) {
                PrgState child = thread.oneStep();
                if (child != null) {
                    threads.add(child);
                }
            }
            threads.removeIf(thread -> thread.exeStack.isEmpty());
        }
    }
}
