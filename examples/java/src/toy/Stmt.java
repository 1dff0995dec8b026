package toy;

/** A statement. */
public interface Stmt {
    /** Returns the thread that the statement starts, or null. */
    PrgState execute(PrgState state);

    void typecheck(Table<String, Type> types);
}
