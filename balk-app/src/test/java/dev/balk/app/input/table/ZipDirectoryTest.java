package dev.balk.app.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipDirectoryTest {
    @ParameterizedTest
    @ValueSource(strings = {"create", "noCompression", "forceZIP64End"})
    void readsWhatTheJdkWrites(String setting, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("parts.zip");
        try (FileSystem zip = FileSystems.newFileSystem(
                file,
                setting.equals("create") ? Map.of("create", "true") : Map.of("create", "true", setting, "true"))) {
            Files.writeString(zip.getPath("one"), "1".repeat(100_000));
            Files.writeString(zip.getPath("two"), "22");
        }
        Content content = Content.of(file);
        List<String> parts = new ArrayList<>();
        for (ZipDirectory.Entry entry : ZipDirectory.entries(content)) {
            try (InputStream in = ZipDirectory.open(content, entry)) {
                parts.add(entry.name() + " " + entry.size() + " " + new String(in.readAllBytes(), UTF_8));
            }
        }

        assertThat(parts).containsExactly("one 100000 " + "1".repeat(100_000), "two 2 22");
    }

    @Test
    void aWorkbookWithAnyByteChangedOrCutShortIsReadRightlyOrRefused() throws IOException {
        byte[] book = Xlsx.of("a,b", "1,2").bytes();
        assertThat(cells(book)).isEqualTo("[a, b][1, 2]");
        for (int at = Integer.BYTES; at < book.length; at++) {
            byte[] changed = book.clone();
            changed[at] ^= (byte) 0xff;

            assertThat(cells(changed)).isIn("[a, b][1, 2]", "refused");
            assertThat(cells(Arrays.copyOf(book, at))).isEqualTo("refused");
        }
    }

    @Test
    void aCommentThatLooksLikeTheEndOfAZipFileIsPassedOver() throws IOException {
        byte[] book = Xlsx.of("a,b", "1,2").bytes();
        byte[] comment = "PK\5\6 and then more than a record of words".getBytes(UTF_8);
        byte[] commented = Arrays.copyOf(book, book.length + comment.length);
        commented[book.length - 2] = (byte) comment.length;
        System.arraycopy(comment, 0, commented, book.length, comment.length);

        assertThat(cells(commented)).isEqualTo("[a, b][1, 2]");
    }

    private static String cells(byte[] book) throws IOException {
        StringBuilder cells = new StringBuilder();
        try (TableFile file = new TableFile(new Refusals("book"))) {
            file.open("-", new ByteArrayInputStream(book), null, "");
            file.tables(false).get(0).scan(line -> !cells.append(line.cells()).isEmpty(), share -> {});
        } catch (BadInput e) {
            return "refused";
        }
        return cells.toString();
    }
}
