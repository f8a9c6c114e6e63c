package dev.balk.app.web;

import dev.balk.app.input.model.ModelFile;
import dev.balk.app.web.exchange.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files that the jar holds for the page. All are read at the start, so a request's path only picks from a map. */
final class Assets {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.esm.min.js";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "csv", "text/csv");

    private Assets() {}

    /** The page's files by their path. */
    static Map<String, Reply> page() {
        Map<String, byte[]> files = folder("page");
        try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(ECHARTS))) {
            files.put("echarts.js", in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, Reply> replies = new HashMap<>();
        files.forEach((name, content) -> replies.put(
                name.equals("index.html") ? "/" : "/" + name,
                new Reply(200, TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8", content)));
        return Map.copyOf(replies);
    }

    /** The example models by their file's name, the plain ones first and those with periods last. */
    static Map<String, ModelFile> examples() {
        Map<String, ModelFile> examples = new TreeMap<>();
        folder("examples").forEach((name, content) -> examples.put(name, ModelFile.parse(name, content)));
        Map<String, ModelFile> ordered = new LinkedHashMap<>();
        examples.entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getValue().hasPeriods()
                        ? 2
                        : each.getValue().model().game().isPlain() ? 0 : 1))
                .forEach(each -> ordered.put(each.getKey(), each.getValue()));
        return ordered;
    }

    private static Map<String, byte[]> folder(String name) {
        try {
            Path home = Path.of(Assets.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            String inside = Assets.class.getPackageName().replace('.', '/') + "/" + name;
            if (Files.isDirectory(home)) {
                return contents(home.resolve(inside));
            }
            try (FileSystem jar = FileSystems.newFileSystem(home)) {
                return contents(jar.getPath(inside));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("the page's files cannot be read", e);
        }
    }

    private static Map<String, byte[]> contents(Path folder) throws IOException {
        Map<String, byte[]> contents = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString();
                contents.put(name.replace(folder.getFileSystem().getSeparator(), "/"), Files.readAllBytes(file));
            }
        }
        return contents;
    }
}
