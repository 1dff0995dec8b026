package toydriver;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** One run of one program on the student's interpreter: build it, type-check it, and execute it. */
final class Execution implements Runnable {
    private final Request request;
    private final ClassLoader loader;
    private final Class<?> statementType;
    private final Class<?> valueType;
    private final ExecutorService executor = Executors.newSingleThreadExecutor();
    private final Map<String, Object> variables = new HashMap<>();
    private ExeStack stack;

    // The watchdog reads these fields from another thread.
    private volatile Object state;
    private volatile String status = "setup";
    private volatile Thrown refusal;
    private volatile Thrown thrown;

    Execution(Request request, ClassLoader loader) throws ClassNotFoundException {
        this.request = request;
        this.loader = loader;
        this.statementType = loader.loadClass(request.text("statementType"));
        this.valueType = loader.loadClass(request.text("valueType"));
    }

    @Override
    public void run() {
        try {
            variables.put("executor", executor);
            variables.put("program", build("program"));
            checkTypes();
            boolean stops = refusal != null && request.has("stopIfRefused");
            if (request.has("state") && !stops) {
                execute();
            } else {
                status = "finished";
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | VirtualMachineError e) {
            thrown = Thrown.of(e);
        } finally {
            executor.shutdownNow();
        }
    }

    /** Returns what has happened so far. The limit is the one that has stopped the run, or empty. */
    Outcome outcome(String limit) {
        List<Table> tables = List.of();
        try {
            if (state != null) {
                tables = Table.readAll(state, statementType, valueType);
            }
        } catch (RuntimeException | VirtualMachineError e) {
            // A thread that is still running may change a table while we read it.
            return new Outcome(limit.isEmpty() ? "setup" : limit, refusal, Thrown.of(e), tables);
        }
        return new Outcome(limit.isEmpty() ? status : limit, refusal, thrown, tables);
    }

    private Object build(String name) throws ReflectiveOperationException {
        return request.term(name).evaluate(loader, variables);
    }

    private void checkTypes() throws ReflectiveOperationException {
        if (!request.has("checker")) {
            return;
        }
        Term call = request.term("checker");
        Method checker = call.findMethod(statementType);
        List<Object> tables = new ArrayList<>();
        for (Term table : call.arguments()) {
            tables.add(table.evaluate(loader, variables));
        }
        try {
            checker.invoke(variables.get("program"), tables.toArray());
        } catch (InvocationTargetException e) {
            refusal = Thrown.of(e);
        }
    }

    private void execute() throws ReflectiveOperationException {
        state = build("state");
        variables.put("state", state);
        stack = ExeStack.load(state, variables.get("program"), statementType);
        Controller controller = request.has("controller") ? buildController() : null;
        status = "threw";
        boolean finished = request.has("controllerSteps") ? runByController(controller) : runInRounds(controller);
        status = finished ? "finished" : "steps";
    }

    private Controller buildController() throws ReflectiveOperationException {
        Term call = request.term("controller");
        Object object = call.arguments().isEmpty() ? null : call.arguments().get(0).evaluate(loader, variables);
        Controller controller = new Controller(object, call.findMethod(loader.loadClass(call.owner())), executor);
        controller.completeFields();
        if (controller.states(state.getClass()).isEmpty()) {
            controller.initialise();
        }
        if (controller.states(state.getClass()).isEmpty()) {
            controller.add(state);
        }
        // A controller that was given the program has made its own state.
        List<Object> states = controller.states(state.getClass());
        if (!states.isEmpty() && !states.contains(state)) {
            state = states.get(0);
        }
        return controller;
    }

    /** Calls the controller's method until no thread is left. The method may take one step or all steps. */
    private boolean runByController(Controller controller) throws ReflectiveOperationException {
        List<Object> threads = List.of(state);
        for (long calls = request.number("steps"); calls > 0 && !threads.isEmpty(); calls--) {
            controller.call(threads);
            threads = unfinished(controller.states(state.getClass()));
        }
        return threads.isEmpty();
    }

    /** Gives each thread one step in each round. If there is a collector, it is called before each round. */
    private boolean runInRounds(Controller collector) throws ReflectiveOperationException {
        Term call = request.term("step");
        Method step = call.findMethod(loader.loadClass(call.owner()));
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
        if (result == null || result == thread) {
            return List.of();
        }
        return Reflection.find(result, found -> thread.getClass().isInstance(found));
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
