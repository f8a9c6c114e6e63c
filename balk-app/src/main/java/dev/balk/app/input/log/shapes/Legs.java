package dev.balk.app.input.log.shapes;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.exports.IdIndex;
import dev.balk.app.input.log.shapes.VisitReader.Reading;
import dev.balk.app.input.table.Cells;
import dev.balk.estimation.Visits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes one customer of the rows that share an id and touch in time, as the legs of a transferred call do. The customer
 * arrives with the first leg, starts with the first that is served, and leaves with the last.
 */
public final class Legs {
    private static final int NONE = -1;
    private static final double LONGEST_PAUSE = 60;

    private final Visits visits;
    // For each visit: first the one before it with the same id, and then the next leg of its customer.
    private final int[] links;
    private final BitSet later = new BitSet();
    private int reused;

    private Legs(Visits visits) {
        this.visits = visits;
        links = new int[visits.size()];
    }

    /** Joins the legs by the column of this name or number, and marks the later ones in the reading's audit. */
    public static Reading join(Reading reading, List<Layout> layouts, String id, Refusals refusals, Set<String> notes)
            throws IOException {
        Legs legs = new Legs(reading.visits());
        List<Column> columns = layouts.stream()
                .map(layout -> layout.heading.named("--id", id, refusals.in(layout.table.sheet())))
                .toList();
        double pause = reading.axis() == null ? legs.meanStay() / 4 : LONGEST_PAUSE;
        for (int last : legs.chain(layouts, columns, reading.audit())) {
            legs.part(last, pause);
        }
        Visits.Builder joined = Visits.builder(legs.links.length - legs.later.cardinality());
        RowAudit audit = reading.audit();
        int customers = 0;
        for (int row = 0, visit = 0; row < audit.size(); row++) {
            if (audit.isUsed(row)) {
                if (legs.later.get(visit)) {
                    audit.skip(row, "it is a later leg of a customer whom another row stands for");
                } else if (legs.add(visit, joined)) {
                    audit.amend(row, "it is the first of several legs, and stands for them all");
                    customers++;
                }
                visit++;
            }
        }
        notes.add(legs.described(columns.get(0), customers));
        return new Reading(joined.build(), audit, reading.axis(), reading.dated());
    }

    private String described(Column id, int customers) {
        String again = reused == 0
                ? ""
                : String.format(
                        Locale.ROOT, " An id that comes back after a pause is a new customer (%,d of them).", reused);
        if (customers == 0) {
            return "No rows with the same " + id.label() + " touch in time, so each row is a customer.";
        }
        return String.format(
                Locale.ROOT,
                "Rows with the same %s are the legs of one customer, whose service lasts from the first start to the"
                        + " last end: %,d rows become %,d.%s",
                id.label(),
                later.cardinality() + customers,
                customers,
                again);
    }

    private double meanStay() {
        return IntStream.range(0, visits.size())
                .mapToDouble(visit -> visits.end(visit) - visits.arrival(visit))
                .average()
                .orElse(0);
    }

    /** Links each visit to the one before with its id, and gives the last of each id. */
    private int[] chain(List<Layout> layouts, List<Column> columns, RowAudit audit) throws IOException {
        IdIndex ids = new IdIndex();
        int[] last = new int[visits.size()];
        Arrays.fill(last, NONE);
        Arrays.fill(links, NONE);
        int[] row = {0};
        int[] visit = {0};
        for (int i = 0; i < layouts.size(); i++) {
            Layout layout = layouts.get(i);
            int column = columns.get(i).index();
            layout.table.scan(
                    line -> {
                        if (!layout.heading.includes(line) && row[0] < audit.size() && audit.isUsed(row[0]++)) {
                            if (!Cells.missing(line.cell(column))) {
                                int id = ids.number(line.cell(column));
                                links[visit[0]] = last[id];
                                last[id] = visit[0];
                            }
                            visit[0]++;
                        }
                        return true;
                    },
                    share -> {});
        }
        return Arrays.copyOf(last, ids.size());
    }

    /** Parts one id's visits into customers, wherever it is away for longer than the pause. */
    private void part(int last, double pause) {
        if (links[last] == NONE) {
            return;
        }
        List<Integer> all = new ArrayList<>();
        for (int visit = last; visit != NONE; visit = links[visit]) {
            all.add(visit);
        }
        all.sort(Comparator.comparingDouble(visits::arrival).thenComparing(visit -> visit));
        int before = NONE;
        double left = Double.NEGATIVE_INFINITY;
        for (int visit : all) {
            links[visit] = NONE;
            if (before != NONE && visits.arrival(visit) <= left + pause) {
                links[before] = visit;
                later.set(visit);
            } else if (before != NONE) {
                reused++;
            }
            before = visit;
            left = Math.max(left, visits.end(visit));
        }
    }

    /** Adds the customer whose first leg this is, and tells whether they have others. */
    private boolean add(int first, Visits.Builder joined) {
        double arrival = visits.arrival(first);
        double start = Double.POSITIVE_INFINITY;
        double end = arrival;
        boolean served = false;
        boolean inLine = false;
        int last = first;
        for (int leg = first; leg != NONE; leg = links[leg]) {
            start = visits.started(leg) ? Math.min(start, visits.start(leg)) : start;
            // Only a leg with no end that nothing outlasts keeps the customer there.
            last = visits.end(leg) >= end ? leg : last;
            end = Math.max(end, visits.end(leg));
            served |= visits.served(leg);
            inLine |= !visits.balked(leg);
        }
        boolean started = start <= end;
        if (visits.stillPresent(last)) {
            if (started) {
                joined.stillPresent(arrival, start);
            } else {
                joined.stillPresent(arrival);
            }
        } else if (started) {
            joined.served(arrival, start, end);
        } else if (served) {
            joined.served(arrival, end);
        } else if (inLine) {
            joined.hungUp(arrival, end);
        } else {
            joined.balked(arrival);
        }
        return links[first] != NONE;
    }
}
