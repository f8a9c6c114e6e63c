package dev.balk.app.input.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.balk.app.input.Decoder;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.time.Stamps;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A text file of separated values. The encoding and the separator are found from its start. */
public final class Delimited implements Table {
    private static final int SAMPLE = 1 << 16;
    private static final int LONGEST_ROW = 1_000_000;
    private static final int MOST_CELLS = 16_384;
    private static final int REPORT_EVERY = 1 << 14;

    // On a tie the earlier wins: a comma may be a decimal mark, and a space may be part of a time.
    private static final String SEPARATORS = "\t;|,";

    private final Content file;
    private final Refusals refusals;
    private final @Nullable Charset stated;
    private final String sample;
    private final char separator;

    public Delimited(Content file, @Nullable Charset stated, Refusals refusals) throws IOException {
        this.file = file;
        this.stated = stated;
        this.refusals = refusals;
        char[] start = new char[SAMPLE];
        int size = 0;
        try (Content.Pass bytes = file.open()) {
            Reader text = Decoder.reader(bytes, stated);
            for (int read = 0; read >= 0 && size < SAMPLE; read = text.read(start, size, SAMPLE - size)) {
                size += read;
            }
        }
        sample = new String(start, 0, size);
        if (sample.chars().filter(c -> c < '\t').count() > 1 + size / 100) {
            throw refusals.of("it is neither text nor an xlsx workbook. Save it as CSV or xlsx.");
        }
        separator = separator();
    }

    @Override
    public @Nullable String sheet() {
        return null;
    }

    @Override
    public boolean commaSeparated() {
        return separator == ',';
    }

    @Override
    public void scan(Predicate<TableLine> reader, DoubleConsumer progress) throws IOException {
        int number = 0;
        int rows = 0;
        try (Content.Pass bytes = file.open()) {
            for (CsvRecord record :
                    parser(separator).allowUnclosedQuote(false).build(limited(), Decoder.reader(bytes, stated))) {
                number = Math.toIntExact(record.getStartingLineNumber());
                TableLine line = new TableLine(number, fields(record, separator));
                requireOneRow(line);
                if (!line.blank() && !reader.test(line)) {
                    return;
                }
                if (rows++ % REPORT_EVERY == 0) {
                    progress.accept(bytes.progress());
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            // The parser wraps whatever goes wrong.
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw refusals.of((number == 0 ? "the first row" : "the row after line " + number)
                    + " has a quote out of place, or is past the limit of 1,000,000 characters or 16,384 cells."
                    + " Mend that row, or remove the columns that are not needed.");
        }
    }

    private static CsvRecordHandler limited() {
        return CsvRecordHandler.of(
                limits -> limits.maxFields(MOST_CELLS).maxFieldSize(LONGEST_ROW).maxRecordSize(LONGEST_ROW));
    }

    // Two stray quotes would make one cell of all the rows between them.
    private void requireOneRow(TableLine line) {
        for (String cell : line.raw()) {
            int end = Math.max(cell.indexOf('\n'), cell.indexOf('\r'));
            if (end >= 0 && cell.lines().skip(1).anyMatch(this::looksLikeRow)) {
                throw refusals.of("line " + line.number() + " opens a quote that takes in the rows after it."
                        + " Close the quote or remove it.");
            }
        }
    }

    private boolean looksLikeRow(String text) {
        List<String> cells = List.of(text.split("[" + separator + "]", -1));
        return cells.stream().map(Cells::clean).filter(Cells::temporal).count() >= 2;
    }

    private char separator() {
        char best = ' ';
        long most = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            long score = score(SEPARATORS.charAt(i));
            if (score > most) {
                most = score;
                best = SEPARATORS.charAt(i);
            }
        }
        boolean spaces = most * 4 < score(' ') && !sample.matches("(?s)[^\r\n]*[\t;|,].*");
        return spaces && !isOneColumn() ? ' ' : most > 0 ? best : ',';
    }

    /** Whether most lines are one point in time, whose spaces part no cells. */
    private boolean isOneColumn() {
        List<String> lines = sample.lines().filter(line -> !line.isBlank()).toList();
        return 2
                        * lines.stream()
                                .map(line -> Stamps.parse(Cells.clean(line)))
                                .filter(stamp -> stamp != null && stamp.hasTime())
                                .count()
                > lines.size();
    }

    /** The right separator gives rows of one width, and cells that are times. */
    private long score(char separator) {
        Map<Integer, Integer> widths = new HashMap<>();
        long times = 0;
        try {
            for (CsvRecord record : parser(separator).ofCsvRecord(sample)) {
                TableLine line = new TableLine(0, fields(record, separator));
                if (line.width() > 1) {
                    widths.merge(line.width(), 1, Integer::sum);
                    times += line.cells().stream().filter(Cells::temporal).count();
                }
            }
        } catch (CsvParseException misplacedQuote) {
            // The rows before it still count. If this is the right separator, reading reports the quote.
        }
        return times + 2L * widths.values().stream().max(Integer::compare).orElse(0);
    }

    private static List<String> fields(CsvRecord record, char separator) {
        List<String> fields = record.getFields();
        return separator == ' '
                ? fields.stream().filter(field -> !field.isEmpty()).toList()
                : fields;
    }

    // Allowing spaces around quotes selects a slower parser.
    private CsvReader.CsvReaderBuilder parser(char separator) {
        boolean padded = separator > ' ' && (sample.contains(" \"") || sample.contains("\" "));
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(4 * LONGEST_ROW);
    }
}
