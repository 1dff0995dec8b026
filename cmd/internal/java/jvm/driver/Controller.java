package toydriver;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;

/** The student's controller, with one of its methods. This class does the set-up that their menu or window does. */
final class Controller {
    static final String LOG_FILE = "log.txt";
    private static final Pattern LOG_FIELD = Pattern.compile("(?i)log$|logname|path|file");
    private static final Pattern ADDING_METHOD = Pattern.compile("(?i)^(add|set|load|init|insert|push)");

    private final Object object;
    private final Method method;
    private final ExecutorService executor;
    private final Class<?> stateType;

    /** The object is null if the method is static. */
    Controller(Object object, Method method, ExecutorService executor, Class<?> stateType) {
        this.object = object;
        this.method = method;
        this.executor = executor;
        this.stateType = stateType;
    }

    /**
     * Makes the controller ready to run a state, and returns that state. If the controller has made a state of its own,
     * returns that one.
     */
    Object prepare(Object state) throws ReflectiveOperationException {
        completeFields();
        if (states().isEmpty()) {
            initialise();
        }
        Object own = states().isEmpty() || states().contains(state) ? state : states().get(0);
        if (longestListOfThreads().isEmpty()) {
            add(own);
        }
        return states().isEmpty() || states().contains(own) ? own : states().get(0);
    }

    /** Sets each executor that is missing, and moves each log file into the current folder. */
    private void completeFields() throws IllegalAccessException {
        for (Object part : parts()) {
            for (Field field : Reflection.fields(part)) {
                if (Modifier.isFinal(field.getModifiers())) {
                    continue;
                }
                if (field.getType() == ExecutorService.class && field.get(part) == null) {
                    field.set(part, executor);
                } else if (field.getType() == String.class && LOG_FIELD.matcher(field.getName()).find()) {
                    field.set(part, LOG_FILE);
                }
            }
        }
    }

    /** Calls the first method such as initProgram(), with which a repository that has the program makes its state. */
    private void initialise() throws ReflectiveOperationException {
        for (Object part : parts()) {
            for (Method starter : Reflection.methods(part.getClass())) {
                boolean isPublic = Modifier.isPublic(starter.getModifiers());
                if (isPublic && starter.getParameterCount() == 0 && starter.getName().startsWith("init")) {
                    starter.invoke(part);
                    return;
                }
            }
        }
    }

    /** Gives a state to the controller or the repository, by a method such as addProgram or setProgramList. */
    private void add(Object state) throws ReflectiveOperationException {
        List<Object> parts = parts();
        Collections.reverse(parts); // The controller's own method may do more than that of its repository.
        for (Class<?> parameter : List.of(stateType, List.class)) {
            for (Object part : parts) {
                for (Method adder : adders(part, parameter)) {
                    adder.invoke(part, parameter == List.class ? new ArrayList<>(List.of(state)) : state);
                    if (!longestListOfThreads().isEmpty()) {
                        return;
                    }
                }
            }
        }
    }

    private static List<Method> adders(Object part, Class<?> parameter) {
        return Reflection.methods(part.getClass()).stream()
            .filter(adder -> List.of(adder.getParameterTypes()).equals(List.of(parameter)))
            .filter(adder -> ADDING_METHOD.matcher(adder.getName()).find())
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    }

    /** Returns the program states that the controller holds, each once. */
    List<Object> states() {
        return Reflection.find(object, stateType::isInstance).stream().distinct().toList();
    }

    /** Returns the states in the longest list that the controller holds. One state may be there twice. */
    List<Object> longestListOfThreads() {
        List<Object> longest = List.of();
        try {
            for (Object part : Reflection.find(object, item -> stateType.isInstance(item) || isContainer(item))) {
                List<Object> threads = Reflection.find(Reflection.elements(part), stateType::isInstance);
                longest = threads.size() > longest.size() ? threads : longest;
            }
        } catch (ConcurrentModificationException e) {
            return List.of(); // Another thread of the controller is changing the list.
        }
        return longest;
    }

    private static boolean isContainer(Object item) {
        return item instanceof Collection<?> || item instanceof Map<?, ?> || item instanceof Object[];
    }

    /** Calls the method once. If it takes a list, it gets the given threads. */
    void call(List<Object> threads) throws ReflectiveOperationException {
        List<Object> arguments = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            arguments.add(argument(type, threads));
        }
        method.invoke(object, arguments.toArray());
    }

    private Object argument(Class<?> type, List<Object> threads) {
        if (type == boolean.class || type == Boolean.class) {
            return false;
        }
        if (type.isAssignableFrom(ArrayList.class)) {
            return new ArrayList<>(threads);
        }
        if (type == Vector.class) {
            return new Vector<>(threads);
        }
        if (type == stateType) {
            return threads.get(0);
        }
        if (type.isInstance(executor)) {
            return executor;
        }
        return parts().stream().filter(type::isInstance).findFirst().orElse(null);
    }

    /** Returns the student's objects in the controller's fields, such as the repository, and then the controller. */
    private List<Object> parts() {
        List<Object> parts = new ArrayList<>();
        if (object == null) {
            return parts;
        }
        for (Field field : Reflection.fields(object)) {
            Object part = Reflection.read(field, object);
            if (part != null && Reflection.isStudents(part.getClass())) {
                parts.add(part);
            }
        }
        parts.add(object);
        return parts;
    }
}
