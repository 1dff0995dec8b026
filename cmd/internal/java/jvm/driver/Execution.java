package toydriver;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** One run of one program on the student's interpreter: build it, type-check it, and execute it. */
final class Execution implements Runnable {
    private final Request request;
    private final Term.Scope scope;
    private final CoreTypes types;
    private final StateReader reader;
    private final Recorder recorder;
    private final ExecutorService executor = Executors.newSingleThreadExecutor();
    private ExeStack stack;

    // The watchdog reads these fields from another thread.
    private final List<String> answers = new CopyOnWriteArrayList<>();
    private final CopyOnWriteArrayList<String> ownStateReturners = new CopyOnWriteArrayList<>();
    private volatile Object state;
    private volatile String status = "setup";
    private volatile Thrown refusal;
    private volatile Thrown thrown;

    Execution(Request request, ClassLoader loader) throws ClassNotFoundException {
        this.request = request;
        this.scope = new Term.Scope(loader, new HashMap<>(), new Marks());
        this.types = CoreTypes.load(request, loader);
        this.reader = new StateReader(request, types);
        this.recorder = new Recorder(types, request.has("trace") ? new Tracer(types, reader, scope.marks()) : null);
    }

    @Override
    public void run() {
        try {
            Probe.connect(request.has("record") ? recorder : null);
            scope.variables().put("executor", executor);
            request.terms("questions").forEach(question -> answers.add(answer(question)));
            if (request.has("program")) {
                scope.variables().put("program", request.term("program").evaluate(scope));
            }
            checkTypes();
            boolean stops = refusal != null && request.has("stopIfRefused");
            if (request.has("state") && !stops) {
                execute();
            } else {
                status = "finished";
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | VirtualMachineError e) {
            thrown = recorder.describe(e);
        } finally {
            executor.shutdownNow();
        }
    }

    /** Returns what has happened so far. The limit is the one that has stopped the run, or empty. */
    Outcome outcome(String limit) {
        Probe.connect(null);
        try {
            Object main = recorder.firstThread() == null ? state : recorder.firstThread();
            List<Table> tables = main == null ? List.of() : Table.readAll(main, types);
            return new Outcome(limit.isEmpty() ? status : limit, refusal, thrown, tables, answers, ownStateReturners,
                recorder.recording());
        } catch (RuntimeException | VirtualMachineError e) {
            // A thread that is still running may change a table while we read it.
            return Outcome.of(limit.isEmpty() ? "setup" : limit, Thrown.of(e));
        }
    }

    private String answer(Term question) {
        try {
            return Values.shape(question.evaluate(scope)).strip();
        } catch (ReflectiveOperationException | RuntimeException e) {
            return "throws " + Thrown.of(e).type();
        }
    }

    private void checkTypes() throws ReflectiveOperationException {
        if (!request.has("checker")) {
            return;
        }
        Term call = request.term("checker");
        Method checker = call.findMethod(types.statement());
        List<Object> tables = new ArrayList<>();
        for (Term table : call.arguments()) {
            tables.add(table.evaluate(scope));
        }
        try {
            checker.invoke(scope.variables().get("program"), tables.toArray());
        } catch (InvocationTargetException e) {
            refusal = recorder.describe(e);
        }
    }

    private void execute() throws ReflectiveOperationException {
        state = request.term("state").evaluate(scope);
        scope.variables().put("state", state);
        stack = ExeStack.load(state, scope.variables().get("program"), types.statement());
        reader.setStack(stack);
        if (request.has("pushesTwice")) {
            stack.push(state, scope.variables().get("program"));
        }
        Controller controller = request.has("controller") ? buildController() : null;
        for (Term definition : request.terms("procedures")) {
            definition.evaluate(scope);
        }
        status = "threw";
        boolean finished = request.has("controllerSteps") ? runByController(controller) : runInRounds(controller);
        status = finished ? "finished" : "steps";
    }

    private Controller buildController() throws ReflectiveOperationException {
        Term call = request.term("controller");
        Object object = call.arguments().isEmpty() ? null : call.arguments().get(0).evaluate(scope);
        Method method = call.findMethod(scope.loader().loadClass(call.owner()));
        Controller controller = new Controller(object, method, executor, types.state());
        state = controller.prepare(state);
        scope.variables().put("state", state);
        return controller;
    }

    /** Calls the controller's method until no thread is left. The method may take one step or all steps. */
    private boolean runByController(Controller controller) throws ReflectiveOperationException {
        recorder.watch(controller);
        List<Object> threads = List.of(state);
        for (long calls = request.number("steps"); calls > 0 && !threads.isEmpty(); calls--) {
            controller.call(threads);
            threads = unfinished(controller.states());
        }
        return threads.isEmpty();
    }

    /** Gives each thread one step in each round. If there is a collector, it is called before each round. */
    private boolean runInRounds(Controller collector) throws ReflectiveOperationException {
        Term call = request.term("step");
        Method step = call.findMethod(scope.loader().loadClass(call.owner()));
        List<Object> threads = List.of(state);
        for (long steps = request.number("steps"); steps > 0 && !threads.isEmpty(); steps -= threads.size()) {
            if (collector != null) {
                collector.call(threads);
            }
            List<Object> next = new ArrayList<>(threads);
            for (Object thread : threads) {
                next.addAll(step(step, thread));
            }
            threads = unfinished(next);
        }
        return threads.isEmpty();
    }

    /** Takes one step, by the state's method or else by the top statement's. Returns the threads that it starts. */
    private List<Object> step(Method step, Object thread) throws ReflectiveOperationException {
        Object result = step.getParameterCount() == 0 ? step.invoke(thread) : step.invoke(stack.pop(thread), thread);
        if (result == thread && recorder.lastStatement() != null) {
            ownStateReturners.addIfAbsent(recorder.lastStatement().getClass().getName());
        }
        return result == null || result == thread ? List.of() : Reflection.find(result, types.state()::isInstance);
    }

    private List<Object> unfinished(List<Object> threads) throws ReflectiveOperationException {
        List<Object> unfinished = new ArrayList<>();
        for (Object thread : threads) {
            if (!stack.isEmpty(thread)) {
                unfinished.add(thread);
            }
        }
        return unfinished;
    }
}
