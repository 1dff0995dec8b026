package toydriver;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Looks inside the student's objects, also at their private parts. */
final class Reflection {
    /** A trace reads the same classes after each step, so their fields and methods are kept. */
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return fieldsOf(type);
        }
    };

    private static final ClassValue<List<Method>> METHODS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return methodsOf(type);
        }
    };

    private Reflection() {
    }

    static boolean isStudents(Class<?> type) {
        return type != null && type.getClassLoader() instanceof URLClassLoader;
    }

    /** Returns the methods of a class, with the inherited ones. Those of Object are left out. */
    static List<Method> methods(Class<?> type) {
        return METHODS.get(type);
    }

    private static List<Method> methodsOf(Class<?> type) {
        List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
        for (Class<?> owner = type; isStudents(owner); owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (!Modifier.isPublic(method.getModifiers())) {
                    methods.add(method);
                }
            }
        }
        methods.removeIf(method -> method.isSynthetic() || method.getDeclaringClass() == Object.class);
        methods.forEach(Method::trySetAccessible);
        return methods;
    }

    /** Returns a method with that number of parameters. It tries the names in order, and ignores letter case. */
    static Optional<Method> method(Object receiver, int parameters, String... names) {
        List<Method> methods = methods(receiver.getClass());
        for (String name : names) {
            for (Method method : methods) {
                if (method.getParameterCount() == parameters && method.getName().equalsIgnoreCase(name)) {
                    return Optional.of(method);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the fields that the student has declared for an object. The static ones come last. */
    static List<Field> fields(Object object) {
        return FIELDS.get(object.getClass());
    }

    private static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        List<Field> statics = new ArrayList<>();
        for (Class<?> owner = type; isStudents(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!field.isSynthetic() && field.trySetAccessible()) {
                    (Modifier.isStatic(field.getModifiers()) ? statics : fields).add(field);
                }
            }
        }
        fields.addAll(statics);
        return fields;
    }

    static Object read(Field field, Object object) {
        try {
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the wanted objects that can be reached from root, in order. It does not look inside them. */
    static List<Object> find(Object root, Predicate<Object> wanted) {
        List<Object> found = new ArrayList<>();
        visit(root, wanted, found, Collections.newSetFromMap(new IdentityHashMap<>()));
        return found;
    }

    private static void visit(Object object, Predicate<Object> wanted, List<Object> found, Set<Object> seen) {
        if (object == null) {
            return;
        }
        if (wanted.test(object)) {
            found.add(object);
        } else if (seen.add(object)) {
            for (Object part : parts(object)) {
                visit(part, wanted, found, seen);
            }
        }
    }

    private static List<Object> parts(Object object) {
        List<Object> parts = new ArrayList<>();
        boolean extendsLibrary = object.getClass().getSuperclass() != Object.class;
        if (!isStudents(object.getClass()) || extendsLibrary) {
            parts.addAll(elements(object));
        }
        for (Field field : fields(object)) {
            Object part = read(field, object);
            boolean isCounterOrName = part instanceof Number || part instanceof Boolean || part instanceof String;
            if (!isCounterOrName && !Modifier.isStatic(field.getModifiers())) {
                parts.add(part);
            }
        }
        return parts;
    }

    /** Returns what a map, a collection, an array or an Optional holds. */
    static Collection<?> elements(Object object) {
        if (object instanceof Map<?, ?> map) {
            return map.values();
        }
        if (object instanceof Object[] array) {
            return Arrays.asList(array);
        }
        if (object instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return object instanceof Collection<?> collection ? collection : List.of();
    }
}
