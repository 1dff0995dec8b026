package toy;

public record CloseRFileStmt(Exp file) implements Stmt {
    public PrgState execute(PrgState state) {
        String name = file.eval(state).text();
        state.fileTable.get(name).close();
        state.fileTable.entries.remove(name);
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        file.typecheck(types).mustBe(new Type.StringType());
    }
}
