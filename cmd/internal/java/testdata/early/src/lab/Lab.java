package lab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;

/**
 * An interpreter from an early lab, in an unusual style. It has no files, heap, threads or type checker. Its names say
 * little, its types and operators are enums, Out holds texts with the newest first, and the state takes no steps.
 */
final class Lab {
    private Lab() {
    }

    enum Kind { INTEGER, BOOLEAN }

    enum Sign { PLUS, MINUS, TIMES, DIVIDE, LESS_THAN, EQUAL }

    interface Datum {
        Kind getType();
    }

    record Whole(int content) implements Datum {
        public Kind getType() {
            return Kind.INTEGER;
        }
    }

    record Truth(boolean content) implements Datum {
        public Kind getType() {
            return Kind.BOOLEAN;
        }
    }

    interface Pile<T> {
        void push(T item);

        T pop();

        boolean isEmpty();
    }

    static class ListPile<T> implements Pile<T> {
        private final List<T> items = new ArrayList<>();

        public void push(T item) {
            items.add(item);
        }

        public T pop() {
            return items.remove(items.size() - 1);
        }

        public boolean isEmpty() {
            return items.isEmpty();
        }
    }

    record World(Pile<Command> todo, Pile<Map<String, Datum>> scopes, LinkedList<String> screen) {
        Map<String, Datum> variables() {
            Map<String, Datum> top = scopes.pop();
            scopes.push(top);
            return top;
        }
    }

    static World start(Command program) {
        World world = new World(new ListPile<>(), new ListPile<>(), new LinkedList<>());
        world.scopes.push(new HashMap<>());
        world.todo.push(program);
        return world;
    }

    interface Formula {
        Datum compute(World world);
    }

    record Fixed(Datum datum) implements Formula {
        public Datum compute(World world) {
            return datum;
        }
    }

    record Lookup(String name) implements Formula {
        public Datum compute(World world) {
            return world.variables().get(name);
        }
    }

    record Binary(Formula left, Sign sign, Formula right) implements Formula {
        public Datum compute(World world) {
            int a = ((Whole) left.compute(world)).content;
            int b = ((Whole) right.compute(world)).content;
            return switch (sign) {
                case PLUS -> new Whole(a + b);
                case MINUS -> new Whole(a - b);
                case TIMES -> new Whole(a * b);
                case DIVIDE -> new Whole(a / b);
                case LESS_THAN -> new Truth(a < b);
                case EQUAL -> new Truth(a == b);
            };
        }
    }

    interface Command {
        void perform(World world);
    }

    record Both(Command first, Command second) implements Command {
        public void perform(World world) {
            world.todo.push(second);
            world.todo.push(first);
        }
    }

    record Show(Formula formula) implements Command {
        public void perform(World world) {
            Datum datum = formula.compute(world);
            world.screen.addFirst(datum instanceof Whole whole ? "" + whole.content : "" + ((Truth) datum).content);
        }
    }

    record Introduce(Kind kind, String name) implements Command {
        public void perform(World world) {
            world.variables().put(name, kind == Kind.INTEGER ? new Whole(0) : new Truth(false));
        }
    }

    record Store(Formula formula, String name) implements Command {
        public void perform(World world) {
            world.variables().put(name, formula.compute(world));
        }
    }

    record Branch(Command yes, Command no, Formula test) implements Command {
        public void perform(World world) {
            world.todo.push(((Truth) test.compute(world)).content ? yes : no);
        }
    }

    record Loop(Command body, Formula test) implements Command {
        public void perform(World world) {
            if (((Truth) test.compute(world)).content) {
                world.todo.push(new Both(body, this));
            }
        }
    }

    record RepeatUntil(Command body, Formula test) implements Command {
        public void perform(World world) {
            Formula isNotDone = later -> new Truth(!((Truth) test.compute(later)).content);
            world.todo.push(new Both(body, new Loop(body, isNotDone)));
        }
    }
}
