package dev.balk.app.output.equilibrium;

import dev.balk.app.output.Column;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Answer;
import dev.balk.equilibrium.Basin;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Stability;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The equilibria as a table for people, with their main measures. */
public final class EquilibriumTable {
    private static final int LONGEST_RUN = 20;
    private static final int KEPT_AT_EACH_END = 3;

    // Equilibria no further apart than this belong to one run.
    private static final int RUN_GAP = 2;

    private final SolveReport report;
    private final List<Equilibrium> all;
    // One that is not a threshold is easiest to name by its number.
    private final boolean numbered;
    // Only thresholds have basins.
    private final boolean plain;

    // An outcome that nobody chooses has no kind or stability to speak of.
    private final boolean chosen;
    private final StrategyView view;
    private final Map<Measure, Column> columns = new LinkedHashMap<>();

    /** The cells of the equilibrium at a position; or at position -1, one remark on those that are folded. */
    public record Row(int position, List<String> cells) {
        public boolean folded() {
            return position < 0;
        }
    }

    /** The equilibria from a start up to an end, which are listed or else summed up in a remark. */
    private record Segment(int start, int end, boolean folded) {}

    public EquilibriumTable(SolveReport report) {
        this(report, report.about().view());
    }

    EquilibriumTable(SolveReport report, StrategyView view) {
        this.report = report;
        all = report.listed();
        plain = report.about().game().isPlain();
        chosen = !report.about().game().everyoneJoins();
        numbered = (!plain && chosen) || !report.solution().otherEquilibria().isEmpty();
        this.view = view;
        Measure.main(report.about(), report.measures())
                .forEach(measure -> columns.put(measure, measure.column(report.about(), report.measures())));
    }

    void write(PrintWriter out) {
        TextTable table = new TextTable(headings());
        List<Segment> segments = segments();
        for (Segment segment : segments) {
            if (segment.folded()) {
                table.remark(summary(segment));
            } else {
                table.rows(segment.end() - segment.start(), i -> cells(segment.start() + i));
            }
        }
        table.write(out);
        if (segments.stream().anyMatch(Segment::folded)) {
            Words.paragraph(out, "Add --all to list the equilibria that are folded.");
        }
    }

    /** The headings, as {@link TextTable} takes them. */
    public List<String> headings() {
        List<String> headings =
                new ArrayList<>(chosen ? List.of(view.heading(all.stream()), "Kind", "Stability") : List.of("Outcome"));
        if (plain) {
            headings.add("Basin");
        }
        if (numbered) {
            headings.add(0, ">No.");
        }
        columns.values().forEach(column -> headings.add(">" + column.heading()));
        headings.add("");
        return headings;
    }

    public Stream<Row> rows() {
        return segments().stream()
                .flatMap(segment -> segment.folded()
                        ? Stream.of(new Row(-1, List.of(summary(segment))))
                        : IntStream.range(segment.start(), segment.end()).mapToObj(i -> new Row(i, cells(i))));
    }

    private List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        for (int start = 0, end = 1; start < all.size(); start = end++) {
            while (end < all.size() && inOneRun(all.get(end - 1), all.get(end))) {
                end++;
            }
            if (report.unfolded() || end - start <= LONGEST_RUN) {
                segments.add(new Segment(start, end, false));
            } else {
                segments.add(new Segment(start, start + KEPT_AT_EACH_END, false));
                segments.add(new Segment(start + KEPT_AT_EACH_END, end - KEPT_AT_EACH_END, true));
                segments.add(new Segment(end - KEPT_AT_EACH_END, end, false));
            }
        }
        return segments;
    }

    private static boolean inOneRun(Equilibrium one, Equilibrium next) {
        return next.isThreshold() ? next.count() - one.count() <= RUN_GAP : !one.isThreshold();
    }

    private List<String> cells(int position) {
        Equilibrium found = all.get(position);
        boolean interval = found.kind() == Kind.INTERVAL;
        String noBasin = interval || !found.isThreshold() || found.stability() == Stability.UNSTABLE ? "" : "undecided";
        List<String> cells = new ArrayList<>(
                chosen
                        ? List.of(view.label(found), EquilibriumFields.kind(found), Plain.word(found.stability()))
                        : List.of(view.label(found)));
        if (plain) {
            cells.add(report.solution().basin(found).map(this::basin).orElse(noBasin));
        }
        columns.forEach((measure, column) -> cells.add(
                interval && plain
                        ? ""
                        : column.text(measure.shown(report.measures().get(position), report.about()), 4)));
        cells.add(remark(found));
        if (numbered) {
            cells.add(0, Integer.toString(position + 1));
        }
        return cells;
    }

    /** What the last column says of an equilibrium. */
    public String remark(Equilibrium found) {
        String role = report.solution().isTrap(found)
                ? "trap"
                : found.stability() == Stability.UNSTABLE ? "tipping point" : "";
        return found.subgamePerfect() != Answer.NO ? role : role + (role.isEmpty() ? "" : ", ") + "not subgame perfect";
    }

    private String basin(Basin basin) {
        String from = view.thresholds().label(basin.from());
        if (basin.to() == Double.POSITIVE_INFINITY) {
            return basin.from() == 0 ? "all" : "over " + from.replace("just over ", "");
        }
        return basin.from() == basin.to()
                ? "itself"
                : from + " to " + view.thresholds().label(basin.to());
    }

    private String summary(Segment segment) {
        List<Equilibrium> hidden = all.subList(segment.start(), segment.end());
        List<String> counts = new ArrayList<>();
        for (Stability stability : Stability.values()) {
            long count = hidden.stream()
                    .filter(found -> found.stability() == stability)
                    .count();
            if (count > 0) {
                counts.add(Words.count(count, Plain.word(stability), Plain.word(stability)));
            }
        }
        return "... " + Words.count(hidden.size(), "more", "more") + ": " + Words.list(counts) + " ...";
    }
}
