package dev.balk.app.chart;

import dev.balk.app.input.BadInput;
import dev.balk.equilibrium.Delays;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Charts against the number in the system, with a line for each chosen equilibrium. */
final class CountCharts {
    // The highest counts that are drawn.
    private static final int LAST_SHARE = 1_000_000_000;
    private static final int LAST_STAY = 100_000;
    private static final int LAST_UNSEEN_STAY = 5_000;

    // An endless queue is drawn until this share of time is left.
    private static final double UNSHOWN = 1e-3;
    private static final int MOST_STEPPED = 150;
    // With less than full information, each count's stay takes a table of its own.
    private static final int MOST_TABLES = 60;

    private final Subject subject;
    private final List<Integer> chosen;
    private final Extent extent;

    private CountCharts(Subject subject, Choices choices, int limit) {
        Extent.requireWithin(choices, limit);
        this.subject = subject;
        chosen = subject.nearest(choices.equilibria());
        if (chosen.isEmpty()) {
            throw new BadInput("this chart shows life under an equilibrium, and no threshold equilibrium was found."
                    + " The sawtooth chart shows why.");
        }
        int last = chosen.stream().mapToInt(this::lastCount).max().orElseThrow();
        extent = new Extent(0, Math.max(1, Math.min(last, limit))).chosen(choices);
    }

    /** The share of time at each count. */
    static Chart stationary(Subject subject, Choices choices) {
        CountCharts charts = new CountCharts(subject, choices, LAST_SHARE);
        Extent extent = charts.extent;
        List<Series> series = charts.lines(position -> charts.shares(position));
        boolean endless = charts.chosen.stream()
                .anyMatch(position -> charts.measures(position).tail().isPresent());
        return charts.chart(
                "How long the queue is",
                Scale.of("Customers in the system", extent.from() - 0.5, extent.to() + 0.5, true),
                Scale.spanning("Share of time (%)", series, false, 0),
                series,
                "This is also what arriving customers find."
                        + (endless ? " The queue has no cap, and goes on to the right." : ""));
    }

    /** The stay of one who joins at each count. */
    static Chart stays(Subject subject, Choices choices) {
        CountCharts charts = new CountCharts(subject, choices, LAST_STAY);
        Extent extent = charts.extent;
        boolean informed = subject.names().informed();
        List<Series> series = charts.lines(position -> informed ? charts.seen(position) : charts.unseen(position));
        List<Point> ends = new ArrayList<>();
        series.forEach(line -> line.parts().forEach(part -> ends.add(part.get(part.size() - 1))));
        series.add(Series.aid("Last count", new Look(Look.Mark.DISC, Look.INK, 5), ends));
        Scale x = Scale.of(
                informed ? "Customers seen on arrival" : "Customers in the system on arrival",
                extent.from(),
                extent.to(),
                true);
        series.add(new Series(
                "Patience, "
                        + subject.about().time(subject.game().acceptedStay().doubleValue()),
                new Look(Look.Mark.SOLID, "#999999", 1),
                new Margin(subject, extent).patienceLine(x).points(),
                true));
        return charts.chart(
                "How long a joiner stays",
                x,
                Scale.spanning(subject.time("Expected stay"), series, false, 0),
                series,
                informed
                        ? "A line ends in a dot, at the first count at which all balk."
                        : "Customers do not see the count. They weigh their patience against the average over what they are told. A dot ends a line.");
    }

    private Chart chart(String title, Scale x, Scale y, List<Series> series, String note) {
        boolean interval =
                chosen.stream().anyMatch(position -> equilibrium(position).kind() == Equilibrium.Kind.INTERVAL);
        List<String> notes = List.of(note, interval ? "An interval is drawn at its middle." : "");
        return new Chart(
                title,
                subject.name(),
                x,
                y,
                series,
                null,
                notes,
                subject.report().undecided());
    }

    private List<Series> lines(Function<Integer, List<Point>> points) {
        List<Series> lines = new ArrayList<>();
        for (int position : chosen) {
            String name = subject.names().title() + " " + subject.names().name(equilibrium(position));
            lines.add(Series.of(name, Look.LINES.get(lines.size()), points.apply(position)));
        }
        return lines;
    }

    private int lastCount(int position) {
        Measures measures = measures(position);
        double further = measures.tail()
                .map(tail -> Math.max(1, Math.ceil(Math.log(UNSHOWN / tail.mass()) / Math.log(tail.ratio()))))
                .filter(Double::isFinite)
                .orElse(0.0);
        return (int) Math.min(LAST_SHARE, measures.stationary().size() - 1 + further);
    }

    private List<Point> shares(int position) {
        List<Double> listed = measures(position).stationary();
        Optional<Tail> tail = measures(position).tail();
        List<Point> shares = new ArrayList<>();
        for (int count = extent.from(); count < Math.min(listed.size(), extent.to() + 1); count++) {
            shares.add(new Point(count, 100 * listed.get(count)));
        }
        if (tail.isPresent()) {
            double ratio = tail.get().ratio();
            spread(Math.max(extent.from(), listed.size()), extent.to(), Thinning.COLUMNS)
                    .forEach(count -> shares.add(new Point(
                            count, 100 * tail.get().mass() * (1 - ratio) * Math.pow(ratio, count - listed.size()))));
        }
        if (extent.width() > MOST_STEPPED && shares.size() > 1) {
            return Thinning.line(shares);
        }
        List<Point> steps = new ArrayList<>();
        shares.forEach(share ->
                steps.addAll(List.of(new Point(share.x() - 0.5, share.y()), new Point(share.x() + 0.5, share.y()))));
        if (tail.isEmpty() && !shares.isEmpty() && listed.size() <= extent.to() + 1) {
            steps.add(new Point(listed.size() - 0.5, 0));
        }
        return steps;
    }

    private List<Point> seen(int position) {
        if (equilibrium(position).threshold() > LAST_STAY) {
            throw new BadInput("stays are drawn for thresholds up to 100,000, and this equilibrium is at "
                    + subject.names().name(equilibrium(position))
                    + ". Pick a lower one with --equilibria, or draw the stationary chart.");
        }
        List<Double> stays = delays(position).all();
        return Thinning.line(IntStream.range(extent.from(), Math.min(stays.size(), extent.to() + 1))
                .mapToObj(count -> new Point(count, stays.get(count)))
                .toList());
    }

    private List<Point> unseen(int position) {
        int last = measures(position).tail().isPresent() ? extent.to() : Math.min(extent.to(), lastCount(position));
        if (last > LAST_UNSEEN_STAY) {
            throw new BadInput("where customers do not see the count, stays are drawn for counts up to 5,000, and this"
                    + " queue grows longer. Give --to 5000 or less.");
        }
        Delays delays = delays(position);
        return spread(extent.from(), last, MOST_TABLES)
                .mapToObj(count -> new Point(count, delays.onJoining(count)))
                .toList();
    }

    /** Every count between two, or about this many, evenly spread. */
    private static IntStream spread(int first, int last, int most) {
        return last - first < most
                ? IntStream.rangeClosed(first, last)
                : IntStream.rangeClosed(0, most).map(i -> first + (int) ((long) i * (last - first) / most));
    }

    private Delays delays(int position) {
        return subject.solver().delays(subject.game(), equilibrium(position).strategy());
    }

    private Equilibrium equilibrium(int position) {
        return subject.solution().equilibria().get(position);
    }

    private Measures measures(int position) {
        return subject.report().measures().get(position);
    }
}
