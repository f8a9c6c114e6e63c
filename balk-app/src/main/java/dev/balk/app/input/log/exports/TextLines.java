package dev.balk.app.input.log.exports;

import dev.balk.app.input.Decoder;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.table.Content;
import dev.balk.app.input.table.Table;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A text file in a format that has no quotes, so that each line is one row whatever it holds. */
record TextLines(Content file, @Nullable Charset encoding, Refusals refusals, Function<String, List<String>> cells)
        implements Table {
    private static final int LONGEST = 1_000_000;
    private static final int BLOCK = 1 << 16;

    TextLines splitBy(Function<String, List<String>> cells) {
        return new TextLines(file, encoding, refusals, cells);
    }

    static List<String> atBars(String line) {
        return List.of(line.split("\\|", -1));
    }

    static List<String> atSpaces(String line) {
        List<String> words = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || line.charAt(i) <= ' ' || Character.isSpaceChar(line.charAt(i))) {
                if (i > from) {
                    words.add(line.substring(from, i));
                }
                from = i + 1;
            }
        }
        return words;
    }

    /** The first lines that are not blank, by which a format is known. */
    List<String> start() throws IOException {
        try (Content.Pass bytes = file.open()) {
            Reader text = Decoder.reader(bytes, encoding);
            char[] block = new char[BLOCK];
            int size = 0;
            for (int read = 0; read >= 0 && size < BLOCK; read = text.read(block, size, BLOCK - size)) {
                size += read;
            }
            return new String(block, 0, size)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .limit(HEAD)
                    .toList();
        }
    }

    @Override
    public @Nullable String sheet() {
        return null;
    }

    @Override
    public void scan(Predicate<TableLine> reader, DoubleConsumer progress) throws IOException {
        try (Content.Pass bytes = file.open()) {
            Reader text = Decoder.reader(bytes, encoding);
            char[] block = new char[BLOCK];
            StringBuilder line = new StringBuilder();
            int number = 1;
            boolean afterReturn = false;
            for (int size = text.read(block); size >= 0; size = text.read(block)) {
                int from = 0;
                for (int i = 0; i < size; i++) {
                    char c = block[i];
                    if (c == '\r' || (c == '\n' && !afterReturn)) {
                        if (!give(number++, line.append(block, from, i - from), reader)) {
                            return;
                        }
                        line.setLength(0);
                    }
                    from = c == '\r' || c == '\n' ? i + 1 : from;
                    afterReturn = c == '\r';
                }
                requireShort(number, line.append(block, from, size - from));
                progress.accept(bytes.progress());
            }
            give(number, line, reader);
        }
    }

    private boolean give(int number, StringBuilder text, Predicate<TableLine> reader) {
        requireShort(number, text);
        TableLine line = new TableLine(number, cells.apply(text.toString()));
        return line.firstFilled(0).isEmpty() || reader.test(line);
    }

    private void requireShort(int number, StringBuilder line) {
        if (line.length() > LONGEST) {
            throw refusals.of("line " + number + " is past the limit of 1,000,000 characters. Remove it.");
        }
    }
}
