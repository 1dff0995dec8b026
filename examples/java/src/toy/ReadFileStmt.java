package toy;

import java.util.Scanner;

public record ReadFileStmt(Exp file, String name) implements Stmt {
    public PrgState execute(PrgState state) {
        Scanner lines = state.fileTable.get(file.eval(state).text());
        state.store(name, new Value.IntValue(lines.hasNextInt() ? lines.nextInt() : 0));
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        file.typecheck(types).mustBe(new Type.StringType());
        types.get(name).mustBe(new Type.IntType());
    }
}
