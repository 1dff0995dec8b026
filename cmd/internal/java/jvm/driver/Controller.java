package toydriver;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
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

    /** The object is null if the method is static. */
    Controller(Object object, Method method, ExecutorService executor) {
        this.object = object;
        this.method = method;
        this.executor = executor;
    }

    /** Sets each executor that is missing, and moves each log file into the current folder. */
    void completeFields() throws IllegalAccessException {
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
    void initialise() throws ReflectiveOperationException {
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

    /** Gives a state to the repository or the controller, by a method such as addProgram or setProgramList. */
    void add(Object state) throws ReflectiveOperationException {
        for (Class<?> parameter : List.of(state.getClass(), List.class)) {
            for (Object part : parts()) {
                for (Method adder : Reflection.methods(part.getClass())) {
                    boolean fits = List.of(adder.getParameterTypes()).equals(List.of(parameter));
                    if (fits && ADDING_METHOD.matcher(adder.getName()).find()) {
                        adder.invoke(part, parameter == List.class ? new ArrayList<>(List.of(state)) : state);
                        return;
                    }
                }
            }
        }
    }

    /** Returns the program states that the controller holds. */
    List<Object> states(Class<?> stateType) {
        return Reflection.find(object, stateType::isInstance).stream().distinct().toList();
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
