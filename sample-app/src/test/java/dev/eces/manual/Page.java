package dev.eces.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** One Markdown page of the manual, with the Java blocks in it. */
record Page(Path file, String text) {
    private static final Path ROOT =
            Path.of(System.getProperty("basedir", "")).toAbsolutePath().getParent();
    private static final Pattern BLOCK = Pattern.compile("^```(\\w*)\\n(.*?)^```$", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern TOP_LEVEL_TYPE =
            Pattern.compile("^(?:public |final |abstract )*(?:class|record|interface|enum) (\\w+)", Pattern.MULTILINE);
    private static final Pattern PACKAGE = Pattern.compile("^package ([\\w.]+);");
    private static final String MAIN = "static void main(";

    /** The output is that of the text block which follows, or null if none does. */
    record Example(String code, String output) {

        boolean hasMain() {
            return code.contains(MAIN);
        }

        /** Returns the class that has the main method or, without one, the last class. */
        String className() {
            return TOP_LEVEL_TYPE
                    .matcher(hasMain() ? code.substring(0, code.indexOf(MAIN)) : code)
                    .results()
                    .reduce((first, second) -> second)
                    .orElseThrow(() -> new AssertionError("This block declares no class:\n" + code))
                    .group(1);
        }

        String qualifiedName() {
            Matcher declaration = PACKAGE.matcher(code);
            return declaration.find() ? declaration.group(1) + "." + className() : className();
        }
    }

    static Page readme() throws IOException {
        return read(ROOT.resolve("README.md"));
    }

    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>(List.of(readme()));
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                pages.add(read(file));
            }
        }
        return pages;
    }

    private static Page read(Path file) throws IOException {
        return new Page(file, Files.readString(file).replace("\r\n", "\n"));
    }

    List<Example> examples() {
        List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            if (blocks.get(i).group(1).equals("java")) {
                boolean hasOutput =
                        i + 1 < blocks.size() && blocks.get(i + 1).group(1).equals("text");
                examples.add(new Example(
                        blocks.get(i).group(2), hasOutput ? blocks.get(i + 1).group(2) : null));
            }
        }
        return examples;
    }

    /** Compiles the page's blocks together, and returns a loader for them. */
    URLClassLoader compile(Path folder) throws IOException {
        List<Path> sources = new ArrayList<>();
        for (Example example : examples()) {
            sources.add(Files.writeString(folder.resolve(example.className() + ".java"), example.code()));
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> options = List.of(
                "-proc:none", "-parameters", "-d", folder.toString(), "-cp", System.getProperty("java.class.path"));
        StringWriter messages = new StringWriter();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            boolean compiled = compiler.getTask(
                            messages, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
                    .call();
            assertThat(compiled).as("%s compiles:%n%s", this, messages).isTrue();
        }
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
