package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and the code that the docs show, and follows their links. */
class DocsIT {
    private static final Path ROOT = Interpreter.ROOT;
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern FILE = Pattern.compile("[\\w./-]+\\.(yaml|json|csv|txt|svg|png|pdf|html|prism)");
    private static final String IMPORTS = Stream.of(
                    "dev.balk",
                    "dev.balk.model",
                    "dev.balk.measures",
                    "dev.balk.equilibrium",
                    "dev.balk.decision",
                    "dev.balk.planning",
                    "dev.balk.simulation",
                    "dev.balk.estimation",
                    "dev.balk.estimation.days",
                    "java.time",
                    "java.util",
                    "java.util.function",
                    "org.apache.commons.numbers.fraction")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")), docs.sorted())
                    .filter(path -> path.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<Named<String>> allBlocks(String language) throws IOException {
        List<Named<String>> all = new ArrayList<>();
        for (Path page : pages()) {
            blocks(page, language)
                    .forEach(block -> all.add(Named.of(page.getFileName().toString(), block)));
        }
        return all;
    }

    static List<Path> pagesWithCommands() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path page : pages()) {
            if (!blocks(page, "console").isEmpty()) {
                found.add(page);
            }
        }
        return found;
    }

    static List<Named<String>> java() throws IOException {
        return allBlocks("java");
    }

    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void commandsPrintWhatThePageShows(Path page) throws IOException {
        for (String model : blocks(page, "yaml")) {
            Matcher name = Pattern.compile("# (\\S+\\.yaml)\n").matcher(model);
            if (name.lookingAt()) {
                Files.writeString(folder.resolve(name.group(1)), model);
            }
        }
        for (String block : blocks(page, "console")) {
            String output = "";
            for (String line :
                    block.replace("\\\n", " ").lines().map(String::strip).toList()) {
                if (line.startsWith("$ ")) {
                    output = Run.of(arguments(line)).prose();
                } else if (!line.equals("...")) {
                    assertThat(output).contains(line.replaceAll(" +", " "));
                }
            }
        }
    }

    private String[] arguments(String line) {
        assertThat(line).matches("\\$ (\\./)?balk .*");
        return WORD.matcher(line.replaceFirst(" > \\S+$", ""))
                .results()
                .skip(2)
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .map(word -> !FILE.matcher(word).matches()
                        ? word
                        : (word.startsWith("examples/") ? ROOT : folder)
                                .resolve(word)
                                .toString())
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @MethodSource("java")
    void javaCompilesAndRuns(String code) throws Exception {
        String source = code.contains("class Example")
                ? code
                : IMPORTS + "public class Example { public static void main(String[] args) {\n" + code + "}}";
        Path file = Files.writeString(folder.resolve("Example.java"), source);
        var errors = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", "target/balk.jar", file.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        }
    }

    @Test
    void pythonRuns() throws Exception {
        runScripts("python", Interpreter.python("the Python examples of the docs", "pandas"));
    }

    @Test
    void rRuns() throws Exception {
        runScripts("r", Interpreter.r("the R examples of the docs"));
    }

    /** The blocks of a page are one script, so that a later one can use what an earlier one made. */
    private void runScripts(String language, Interpreter interpreter) throws Exception {
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(ROOT.relativize(example)));
            }
        }
        assertThat(allBlocks(language)).isNotEmpty();
        for (Path page : pages()) {
            if (!blocks(page, language).isEmpty()) {
                Files.writeString(folder.resolve("script"), String.join("\n", blocks(page, language)));
                Run run = interpreter.run(folder, "script");
                assertThat(run.status()).as("%s: %s", page, run.out()).isZero();
            }
        }
    }

    @Test
    void linksLeadToPagesAndHeadingsThatExist() throws IOException {
        for (Path page : pages()) {
            for (MatchResult link : Pattern.compile("\\]\\(([^):#]*)(?:#([^)]*))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s in %s", link.group(), page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target))
                            .as("%s in %s", link.group(), page)
                            .anyMatch(line -> line.startsWith("#")
                                    && line.replaceAll("^#+ |[^\\w -]", "")
                                            .replace(' ', '-')
                                            .equalsIgnoreCase(link.group(2)));
                }
            }
        }
    }
}
