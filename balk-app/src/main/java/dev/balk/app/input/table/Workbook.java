package dev.balk.app.input.table;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx workbook, whose sheets are streamed. */
public final class Workbook implements Closeable {
    private static final long MOST_BYTES = 1_000_000_000;
    // Shared text and styles are held in memory.
    private static final long MOST_BYTES_BESIDE_SHEETS = 100_000_000;
    private static final double MOST_ROWS = 1 << 20;

    private final ReadableWorkbook book;
    private final Refusals refusals;
    private final SheetCells cells;

    public Workbook(Path file, Refusals refusals) {
        this.refusals = refusals;
        try {
            requireSize(file);
            book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (BadInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
        cells = new SheetCells(book.isDate1904());
    }

    /** The sheets in their order, with or without the hidden ones. */
    public List<Table> sheets(boolean hidden) {
        return book.getSheets()
                .filter(sheet -> hidden || sheet.getVisibility() == SheetVisibility.VISIBLE)
                .<Table>map(SheetTable::new)
                .toList();
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    // The declared sizes refuse an honest file at once. They can lie, so each part is also unpacked and counted.
    private void requireSize(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> parts = Collections.list(zip.entries());
            long all = 0;
            long beside = 0;
            for (ZipEntry part : parts) {
                long size = Math.min(part.getSize(), MOST_BYTES + 1);
                all += size;
                beside += part.getName().matches("(?i).*(?:sharedStrings|styles|workbook)\\.xml") ? size : 0;
            }
            if (all > MOST_BYTES || beside > MOST_BYTES_BESIDE_SHEETS) {
                throw refusals.of("a workbook is limited to 1,000 MB when unpacked, and its shared text to 100 MB."
                        + " Save it as CSV, which has no such limit.");
            }
            for (ZipEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    in.skipNBytes(part.getSize());
                    if (in.read() >= 0) {
                        throw damaged();
                    }
                }
            }
        }
    }

    private BadInput damaged() {
        return refusals.of("it is a damaged workbook, or an archive that is not xlsx. Save it again as xlsx or CSV.");
    }

    // The library throws several unchecked kinds for a part that it cannot parse.
    private <T> T parsing(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            throw damaged();
        }
    }

    private final class SheetTable implements Table {
        private final Sheet sheet;

        SheetTable(Sheet sheet) {
            this.sheet = sheet;
        }

        @Override
        public String sheet() {
            return sheet.getName();
        }

        @Override
        public void scan(Predicate<TableLine> reader, DoubleConsumer progress) {
            try (Stream<Row> stream = parsing(this::open)) {
                Iterator<Row> rows = stream.iterator();
                int number = 0;
                while (parsing(rows::hasNext)) {
                    Row row = rows.next();
                    // Rows need not carry their numbers, and the library then counts from 0.
                    number = Math.max(number + 1, row.getRowNum());
                    TableLine line = new TableLine(
                            number, parsing(() -> row.stream().map(cells::text).toList()));
                    if (!line.blank() && !reader.test(line)) {
                        return;
                    }
                    progress.accept(Math.min(1, number / MOST_ROWS));
                }
            }
        }

        private Stream<Row> open() {
            try {
                return sheet.openStream();
            } catch (IOException e) {
                throw damaged();
            }
        }
    }
}
