package toydriver;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** A request has the form of a URL's query, such as {@code command=compile&file=A.java&file=B.java}. */
record Request(Map<String, List<String>> fields) {
    static Request parse(String line) {
        Map<String, List<String>> fields = new HashMap<>();
        for (String field : line.split("&")) {
            String[] nameAndValue = field.split("=", 2);
            fields.putIfAbsent(nameAndValue[0], new ArrayList<>());
            fields.get(nameAndValue[0]).add(URLDecoder.decode(nameAndValue[1], StandardCharsets.UTF_8));
        }
        return new Request(fields);
    }

    List<String> list(String name) {
        return fields.getOrDefault(name, List.of());
    }

    boolean has(String name) {
        return !text(name).isEmpty();
    }

    String text(String name) {
        return list(name).isEmpty() ? "" : list(name).get(0);
    }

    long number(String name) {
        return Long.parseLong(text(name));
    }

    Term term(String name) {
        return Term.parse(list(name).iterator());
    }

    List<Term> terms(String name) {
        List<Term> terms = new ArrayList<>();
        for (Iterator<String> words = list(name).iterator(); words.hasNext();) {
            terms.add(Term.parse(words));
        }
        return terms;
    }

    /** Returns a new loader for the student's classes. Their static fields start afresh in each loader. */
    URLClassLoader newLoader() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String path : list("classpath")) {
            urls.add(Path.of(path).toUri().toURL());
        }
        return new ProjectLoader(urls.toArray(new URL[0]), Path.of(text("classpath")));
    }
}
