package dev.balk.app.input.log.columns;

import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DateVotes;
import dev.balk.app.input.time.Dates;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamp.Date;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The first pass: it profiles each column over every row of every sheet. */
public final class LogProfile {
    public final DateVotes votes = new DateVotes();
    int realDates;

    private int rows;
    private int selected;

    private final Map<Role, ColumnProfile> columns = new EnumMap<>(Role.class);
    private final List<Date> dates = new ArrayList<>();
    private final List<String> cells = new ArrayList<>();

    public ColumnProfile of(Role role) {
        return columns.computeIfAbsent(role, each -> new ColumnProfile());
    }

    public int rows() {
        return rows;
    }

    /** The rows that may be customers', and that {@code --where} keeps. */
    public int selected() {
        return selected;
    }

    /** Whether enough rows have a start for a blank one to show that there was no service. */
    public boolean startsRecorded() {
        return 4L * of(Role.START).filled > of(Role.ARRIVAL).filled;
    }

    public void add(Layout layout, TableLine line) {
        rows++;
        if (layout.flaw(line) != null) {
            return;
        }
        selected += layout.exclusion(line) == null ? 1 : 0;
        dates.clear();
        cells.clear();
        for (Role role : layout.columns().keySet()) {
            String cell = layout.cell(line, role);
            if (cell.isEmpty() || Role.FLAGS.contains(role) || role == Role.OUTCOME) {
                continue;
            }
            Stamp stamp = of(role).add(cell, Role.MOMENTS.contains(role));
            Date date = Role.DATES.contains(role) ? Dates.alone(cell) : stamp == null ? null : stamp.date();
            if (date != null) {
                dates.add(date);
                cells.add(cell);
                realDates += role == Role.DATE ? 1 : 0;
            }
        }
        vote();
    }

    private void vote() {
        for (int i = 0; i < dates.size(); i++) {
            if (dates.get(i).fixed() == null) {
                votes.add(dates.get(i), cells.get(i), sureDay());
            }
        }
    }

    private double sureDay() {
        for (Date date : dates) {
            if (date.fixed() != null) {
                return date.day(DateOrder.YMD);
            }
        }
        return Double.NaN;
    }
}
