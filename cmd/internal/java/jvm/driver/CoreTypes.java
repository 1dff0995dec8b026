package toydriver;

/** The types on which the student's interpreter is built, and the name of the method that executes a statement. */
record CoreTypes(Class<?> statement, Class<?> value, Class<?> state, String executeName) {
    static CoreTypes load(Request request, ClassLoader loader) throws ClassNotFoundException {
        return new CoreTypes(loader.loadClass(request.text("statementType")),
            loader.loadClass(request.text("valueType")), loader.loadClass(request.text("stateType")),
            request.text("executeName"));
    }
}
