package toy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;

/** A controller with an unusual name and order of threads. Only a window would set its executor and start it. */
public class Scheduler {
    private final Stmt program;
    private List<PrgState> threads;
    private ExecutorService executor;

    public Scheduler(Stmt program) {
        this.program = program;
    }

    public void initThreads() {
        threads = new ArrayList<>();
        threads.add(new PrgState(program, new Table<>(), new ArrayList<>(), new Table<>(), new Heap()));
    }

    /** Gives a step to the oldest thread only. */
    public void oneStep() throws InterruptedException, ExecutionException {
        GarbageCollector.collect(threads);
        PrgState child = executor.submit(threads.get(0)::oneStep).get();
        if (child != null) {
            threads.add(child);
        }
        threads.removeIf(thread -> thread.exeStack.isEmpty());
    }
}
