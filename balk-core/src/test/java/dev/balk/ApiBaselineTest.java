package dev.balk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The signature check reads classes only, so it would miss a change to the module's exports. */
class ApiBaselineTest {
    private static final Pattern PACKAGE_OF_TYPE = Pattern.compile("(?m)^CLSS [a-z ]+ (dev\\.balk[a-z.]*)\\.[A-Z]");

    @Test
    void theBaselineCoversExactlyTheExportedPackages() throws IOException {
        ModuleDescriptor module =
                ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(Path.of("target/classes/module-info.class"))));
        List<String> covered = PACKAGE_OF_TYPE
                .matcher(Files.readString(Path.of("api.sig")))
                .results()
                .map(type -> type.group(1))
                .distinct()
                .toList();

        assertThat(module.exports())
                .extracting(ModuleDescriptor.Exports::source)
                .as("List a new package in pom.xml, then refresh api.sig as docs/installing.md says")
                .containsExactlyInAnyOrderElementsOf(covered);
    }
}
