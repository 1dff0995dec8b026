package toy;

import java.io.File;
import java.io.FileNotFoundException;
import java.util.Scanner;

public record OpenRFileStmt(Exp file) implements Stmt {
    public PrgState execute(PrgState state) {
        String name = file.eval(state).text();
        try {
            state.fileTable.add(name, new Scanner(new File(name)));
        } catch (FileNotFoundException e) {
            throw new ToyException(name + " does not exist");
        }
        return null;
    }

    public void typecheck(Table<String, Type> types) {
        file.typecheck(types).mustBe(new Type.StringType());
    }
}
