package dev.balk.app.input.log.shapes;

import dev.balk.estimation.Fit;
import dev.balk.estimation.SkipReason;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Accounts for every row, in eight bytes each. */
public final class RowAudit {
    private static final int MOST_REASONS = 10_000;

    private final int[] lines;
    // Zero for a row that is used as it stands. Otherwise a reason's number, negative if the row is used all the same.
    private final int[] codes;
    private final List<String> reasons = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final TreeMap<Integer, Optional<String>> sheets = new TreeMap<>();
    private int size;

    RowAudit(int rows) {
        lines = new int[rows];
        codes = new int[rows];
    }

    int size() {
        return size;
    }

    boolean full() {
        return size == lines.length;
    }

    /** The rows that follow are of this sheet. */
    void sheet(@Nullable String name) {
        sheets.put(size, Optional.ofNullable(name));
    }

    void used(int line, @Nullable String assumption) {
        add(line, assumption == null ? 0 : -number(assumption));
    }

    void skipped(int line, UnusableRow why) {
        add(line, number(reasons.size() < MOST_REASONS ? why.specific : why.general));
    }

    boolean isUsed(int row) {
        return codes[row] <= 0;
    }

    void skip(int row, String reason) {
        codes[row] = number(reason);
    }

    void amend(int row, String reason) {
        codes[row] = -number(reason);
    }

    /** Marks the rows whose visits the fit left out. */
    public void settle(Fit fit) {
        int visit = 0;
        for (int row = 0; row < size; row++) {
            if (codes[row] <= 0) {
                Optional<SkipReason> skipReason = fit.skipReason(visit++);
                codes[row] = skipReason.isPresent() ? number(reason(skipReason.get(), codes[row])) : codes[row];
            }
        }
    }

    public List<Remark> skipped() {
        return remarks(code -> code > 0);
    }

    public List<Remark> amended() {
        return remarks(code -> code < 0);
    }

    private String reason(SkipReason skipReason, int code) {
        return switch (skipReason) {
            case OUTSIDE_WINDOW -> "it arrives outside the window of --hours, --from, --to or --weekdays";
            case OUTLIER ->
                "its stay is far beyond all the others, as if an hour were mistyped; --keep-outliers uses it";
            case NO_DEPARTURE ->
                "it has no departure, and cannot have stayed to the end"
                        + (code < 0 && reasons.get(-code - 1).equals(RowReader.BLANK)
                                ? "; give --blank-is hangup if it gave up waiting, or --blank-is balk if it never joined"
                                : "");
        };
    }

    private List<Remark> remarks(IntPredicate chosen) {
        int[] rows =
                IntStream.range(0, size).filter(row -> chosen.test(codes[row])).toArray();
        return new AbstractList<>() {
            @Override
            public Remark get(int index) {
                int row = rows[index];
                Optional<String> sheet =
                        Objects.requireNonNull(sheets.floorEntry(row)).getValue();
                return new Remark(sheet.orElse(null), lines[row], reasons.get(Math.abs(codes[row]) - 1));
            }

            @Override
            public int size() {
                return rows.length;
            }
        };
    }

    private void add(int line, int code) {
        lines[size] = line;
        codes[size++] = code;
    }

    private int number(String reason) {
        return numbers.computeIfAbsent(reason, each -> {
            reasons.add(each);
            return reasons.size();
        });
    }
}
