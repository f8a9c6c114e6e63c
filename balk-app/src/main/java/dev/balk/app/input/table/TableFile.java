package dev.balk.app.input.table;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens a text file or a workbook, whose content decides which it is. */
public final class TableFile implements Closeable {
    // What such files start with.
    private static final long COMPOUND_FILE = 0xd0cf11e0a1b11ae1L;
    private static final int ZIP = 0x504b0304;

    private final Refusals refusals;
    private @Nullable Content opened;
    private @Nullable Path copy;
    private @Nullable Workbook workbook;
    private @Nullable Table text;

    public TableFile(Refusals refusals) {
        this.refusals = refusals;
    }

    /**
     * Opens a path, or standard input for {@code -}.
     *
     * @param piped a command that reads such a file from a pipe, for the advice on a compressed one
     */
    public void open(String path, InputStream stdin, @Nullable Charset encoding, String piped) throws IOException {
        open(Content.of(seekable(path, stdin)), encoding, "Unpack it first, as in: " + piped);
    }

    /** Opens what is in memory. Nothing is written to disk. */
    public void open(byte[] bytes, @Nullable Charset encoding) throws IOException {
        open(Content.of(bytes), encoding, "Unpack it first.");
    }

    private void open(Content file, @Nullable Charset encoding, String unpack) throws IOException {
        opened = file;
        byte[] start = Arrays.copyOf(file.read(0, Long.BYTES), Long.BYTES);
        if (ByteBuffer.wrap(start).getLong() == COMPOUND_FILE) {
            throw refusals.of("it is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.");
        }
        if (start[0] == 0x1f && start[1] == (byte) 0x8b) {
            throw refusals.of("it is compressed. " + unpack);
        }
        if (ByteBuffer.wrap(start).getInt() == ZIP) {
            workbook = new Workbook(file, refusals);
        } else {
            text = new Delimited(file, encoding, refusals);
        }
    }

    /** The file that was opened, or its copy if it came through a pipe. */
    public Content content() {
        return Objects.requireNonNull(opened);
    }

    public boolean isWorkbook() {
        return workbook != null;
    }

    /** The text file, or the sheets in their order, with or without the hidden ones. */
    public List<Table> tables(boolean hidden) {
        return workbook == null ? List.of(Objects.requireNonNull(text)) : workbook.sheets(hidden);
    }

    /** The name of each sheet of a workbook. */
    public List<String> sheetNames() {
        return tables(true).stream()
                .map(sheet -> Objects.requireNonNull(sheet.sheet()))
                .toList();
    }

    /** The position among all sheets of the one that an option names. */
    public int sheet(String option, String name) {
        List<String> names = sheetNames();
        int index = names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(Spelling::fold).toList().indexOf(Spelling.fold(name));
        if (index < 0) {
            throw refusals.of(option + " is " + Echo.value(name) + ": there is no such sheet. Give one of "
                    + Refusals.listed(names) + ".");
        }
        return index;
    }

    @Override
    public void close() throws IOException {
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    // A table is read more than once, which a pipe does not allow.
    private Path seekable(String path, InputStream stdin) throws IOException {
        if (!path.equals("-") && Files.isDirectory(Path.of(path))) {
            throw refusals.of("it is a directory. Give a CSV, TSV or xlsx file.");
        }
        if (!path.equals("-") && Files.isRegularFile(Path.of(path))) {
            return Path.of(path);
        }
        try (InputStream in = path.equals("-") ? stdin : Files.newInputStream(Path.of(path))) {
            copy = Files.createTempFile("balk", ".log");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        }
    }
}
