package toydriver;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads the student's classes and libraries. Each check loads the classes again, so this must be quick. The loader
 * reads a compiled class directly, and does not first ask its parent, which would throw an exception for each class.
 */
final class ProjectLoader extends URLClassLoader {
    private final Path classes;

    ProjectLoader(URL[] classpath, Path classes) {
        super(classpath, Probe.class.getClassLoader());
        this.classes = classes;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        Path file = classes.resolve(name.replace('.', '/') + ".class");
        if (name.startsWith("java.") || !Files.exists(file)) {
            return super.loadClass(name, resolve);
        }
        try {
            byte[] code = Files.readAllBytes(file);
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
