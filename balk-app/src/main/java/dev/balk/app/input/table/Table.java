package dev.balk.app.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A text file or one sheet. It can be read any number of times. */
public interface Table {
    /** The rows in which the header is sought, and by which columns are told apart. */
    int HEAD = 1_000;

    /** The memory that those rows may take. Of very wide or long rows, fewer are kept. */
    long HEAD_BYTES = 20_000_000;

    /** The sheet's name, or null for a text file. */
    @Nullable
    String sheet();

    /** Whether commas part its cells, which makes a point the likely decimal mark. */
    default boolean commaSeparated() {
        return false;
    }

    /** The days to add to a date's bare serial number so that it counts from 1900: 1,462 in the 1904 system. */
    default int serialShift() {
        return 0;
    }

    /** Gives each row that is not blank, for as long as the reader answers true. */
    void scan(Predicate<TableLine> reader, DoubleConsumer progress) throws IOException;

    default List<TableLine> head() throws IOException {
        List<TableLine> head = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();
        scan(line -> head.add(line) && head.size() < HEAD && bytes.addAndGet(line.bytes()) < HEAD_BYTES, share -> {});
        return head;
    }
}
