package toydriver;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Describes the student's classes. The Go types with the same names explain the fields. */
record Catalog(List<ClassInfo> classes) {
    record ClassInfo(String name, boolean isPublic, boolean isAbstract, boolean isGeneric, List<TypeInfo> supertypes,
                     List<Member> members) {
    }

    record TypeInfo(String name, List<TypeInfo> arguments) {
    }

    record Param(String name, TypeInfo type) {
    }

    record Member(String kind, String name, boolean isPublic, boolean isPrivate, List<Param> params, TypeInfo result) {
    }

    static Catalog describe(Request request) throws IOException {
        List<ClassInfo> classes = new ArrayList<>();
        try (URLClassLoader loader = request.newLoader()) {
            for (String name : request.list("class")) {
                try {
                    Class<?> type = Class.forName(name, false, loader);
                    if (type.getCanonicalName() != null) {
                        classes.add(describeClass(type));
                    }
                } catch (ClassNotFoundException | LinkageError e) {
                    continue; // A class that cannot be loaded cannot be used either.
                }
            }
        }
        return new Catalog(classes);
    }

    private static ClassInfo describeClass(Class<?> type) {
        List<Member> members = new ArrayList<>();
        boolean isAbstract = Modifier.isAbstract(type.getModifiers());
        if (!isAbstract && !type.isEnum()) {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                members.add(member("new", "", constructor.getModifiers(), params(constructor), type));
            }
        }
        for (Method method : Reflection.methods(type)) {
            String kind = Modifier.isStatic(method.getModifiers()) ? "static" : "method";
            Type result = method.getGenericReturnType();
            members.add(member(kind, method.getName(), method.getModifiers(), params(method), result));
        }
        for (Field field : type.getDeclaredFields()) {
            String kind = Modifier.isStatic(field.getModifiers()) ? "field" : "property";
            if (!field.isSynthetic()) {
                members.add(member(kind, field.getName(), field.getModifiers(), List.of(), field.getGenericType()));
            }
        }
        // Reflection gives the members in no fixed order.
        members.sort(Comparator.comparing(Member::name).thenComparing(member -> Json.write(member.params())));
        return new ClassInfo(type.getName(), Modifier.isPublic(type.getModifiers()), isAbstract,
            type.getTypeParameters().length > 0, supertypes(type), members);
    }

    private static Member member(String kind, String name, int modifiers, List<Param> params, Type result) {
        return new Member(kind, name, Modifier.isPublic(modifiers), Modifier.isPrivate(modifiers), params,
            describeType(result));
    }

    private static List<Param> params(Executable code) {
        List<Param> params = new ArrayList<>();
        for (Parameter parameter : code.getParameters()) {
            List<TypeInfo> arguments = describeType(parameter.getParameterizedType()).arguments();
            params.add(new Param(parameter.getName(), new TypeInfo(parameter.getType().getTypeName(), arguments)));
        }
        return params;
    }

    private static List<TypeInfo> supertypes(Class<?> type) {
        List<Type> direct = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getSuperclass() != null) {
            direct.add(type.getGenericSuperclass());
        }
        List<TypeInfo> all = new ArrayList<>();
        for (Type parent : direct) {
            all.add(describeType(parent));
            Type raw = parent instanceof ParameterizedType generic ? generic.getRawType() : parent;
            all.addAll(supertypes((Class<?>) raw));
        }
        return all;
    }

    private static TypeInfo describeType(Type type) {
        if (type instanceof ParameterizedType generic) {
            List<TypeInfo> arguments = new ArrayList<>();
            for (Type argument : generic.getActualTypeArguments()) {
                arguments.add(describeType(argument));
            }
            return new TypeInfo(generic.getRawType().getTypeName(), arguments);
        }
        return new TypeInfo(type instanceof Class<?> plain ? plain.getTypeName() : "?", List.of());
    }
}
