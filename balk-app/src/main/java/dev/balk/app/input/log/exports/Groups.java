package dev.balk.app.input.log.exports;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.exports.CustomerTable.Row;
import dev.balk.app.input.table.TableLine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cells by which events are chosen: those in the columns of {@code --where}, and the queue. Each combination is kept
 * once, under a number. A customer has the first value that any of their events has.
 */
final class Groups {
    private final EventStore store;
    private final CustomerTable table;
    private final List<@Nullable Column> columns = new ArrayList<>();
    private final Map<List<String>, Integer> numbers = new HashMap<>();
    private final List<List<String>> groups = new ArrayList<>();
    private final Map<String, String> queues = new HashMap<>();
    private final BitSet kept = new BitSet();

    Groups(EventStore store, CustomerTable table, @Nullable Column queue) {
        this.store = store;
        this.table = table;
        columns.addAll(table.conditioned());
        columns.add(queue);
    }

    int of(TableLine line) {
        List<String> cells = new ArrayList<>(columns.size());
        columns.forEach(column -> cells.add(Export.cell(line, column)));
        // As in --where, case does not matter.
        String queue = cells.get(cells.size() - 1);
        cells.set(cells.size() - 1, queues.computeIfAbsent(queue.toLowerCase(Locale.ROOT), name -> queue));
        return number(cells);
    }

    /** Fills the blanks of an arrival from a later event of its visit. */
    void fill(int arrival, int later) {
        if (store.group(arrival) != store.group(later) && cells(arrival).contains("")) {
            List<String> cells = new ArrayList<>(cells(arrival));
            for (int i = 0; i < cells.size(); i++) {
                cells.set(i, cells.get(i).isEmpty() ? cells(later).get(i) : cells.get(i));
            }
            store.group(arrival, number(cells));
        }
    }

    String queue(int event) {
        return cells(event).get(columns.size() - 1);
    }

    /** Whether {@code --where} keeps an event. */
    boolean kept(int event) {
        return kept.get(store.group(event));
    }

    /** Whether it does, or may yet do so by another event of the visit. */
    boolean mayBeKept(int event) {
        return kept(event) || cells(event).subList(0, columns.size() - 1).contains("");
    }

    Row row(int event) {
        return table.row(cells(event));
    }

    private List<String> cells(int event) {
        return groups.get(store.group(event));
    }

    private int number(List<String> cells) {
        return numbers.computeIfAbsent(cells, each -> {
            kept.set(groups.size(), table.row(each).kept());
            groups.add(each);
            return groups.size() - 1;
        });
    }
}
