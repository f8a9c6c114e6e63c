package dev.balk.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The exported packages keep every promise in api.txt, and in the list of each release. */
class CompatibilityTest {
    private static final Path BASELINE = Path.of("api.txt");
    // What each release added. These files are never edited.
    private static final Path RELEASES = Path.of("src/test/resources/v1");
    private static final Path CLASSES = Path.of("target/classes");
    private static final String REFRESH = "mvn -Dquick -pl balk-core test -Dtest=CompatibilityTest -Dapi.refresh";

    @Test
    void theBaselineIsKeptAndComplete() throws Exception {
        List<String> current = Signatures.of(exportedClasses());

        assertKept(Files.readAllLines(BASELINE), current);

        if (Boolean.getBoolean("api.refresh")) {
            Files.writeString(BASELINE, String.join("\n", current) + "\n");
        }
        assertThat(Files.readAllLines(BASELINE))
                .as("An addition is protected only once it is listed. Run: %s", REFRESH)
                .containsAll(current);
    }

    /** A line that is dropped from api.txt by hand is still missed here. */
    @Test
    void everyReleaseIsKept() throws Exception {
        List<String> released = new ArrayList<>();
        try (DirectoryStream<Path> lists = Files.newDirectoryStream(RELEASES, "api-*.txt")) {
            for (Path list : lists) {
                released.addAll(Files.readAllLines(list));
            }
        }

        assertKept(released, Signatures.of(exportedClasses()));
    }

    private static void assertKept(List<String> promised, List<String> current) {
        assertThat(promised).isNotEmpty();
        List<String> breaks = Signatures.breaks(promised, current);
        assertThat(breaks)
                .withFailMessage(
                        "This breaks the library's API:%n%s%nKeep what is listed, and add beside it.",
                        String.join("\n", breaks))
                .isEmpty();
    }

    /** A second one would make the name ambiguous in a program that imports both packages whole. */
    @Test
    void noTwoExportedTypesShareAName() throws Exception {
        assertThat(exportedClasses())
                .filteredOn(type -> type.getEnclosingClass() == null && Modifier.isPublic(type.getModifiers()))
                .map(Class::getSimpleName)
                .doesNotHaveDuplicates();
    }

    @Test
    void noConstantIsCompiledIntoItsCallers() throws Exception {
        assertThat(Signatures.of(exportedClasses()))
                .noneMatch(line -> line.matches(".*: field .*static final ([a-z]+|java.lang.String) \\w+"));
    }

    private static List<Class<?>> exportedClasses() throws IOException, ClassNotFoundException {
        ModuleDescriptor module =
                ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(CLASSES.resolve("module-info.class"))));
        List<Class<?>> classes = new ArrayList<>();
        for (ModuleDescriptor.Exports export : module.exports()) {
            Path folder = CLASSES.resolve(export.source().replace('.', '/'));
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.class")) {
                for (Path file : files) {
                    String name = file.getFileName().toString().replace(".class", "");
                    classes.add(Class.forName(export.source() + "." + name));
                }
            }
        }
        return classes;
    }
}
