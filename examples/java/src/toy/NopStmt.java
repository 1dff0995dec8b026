package toy;

public record NopStmt() implements Stmt {
    public PrgState execute(PrgState state) {
        return null;
    }

    public void typecheck(Table<String, Type> types) {
    }
}
