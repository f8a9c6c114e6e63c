package dev.balk.app.output.decision;

import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.ServerText;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.equilibrium.EquilibriumFields;
import dev.balk.app.output.equilibrium.GrowthText;
import dev.balk.app.output.format.ColumnChoice;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.decision.Assumption;
import dev.balk.decision.Axis;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.decision.Sweep;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A sweep, which is solved while it is written. Its threads also put the rows into words. */
public final class SweepReport implements Report {
    private static final long BETWEEN_FLUSHES = 200_000_000;
    private static final int WIDTHS_SAMPLED = 1000;

    private final AboutModel about;
    private final ModelGrid grid;
    private final Sweep sweep;
    private final List<String> labels;
    private final Solver solver;
    private final ColumnChoice choice;
    private final Consumer<String> messages;
    private final AtomicLong undecided = new AtomicLong();
    private final AtomicLong invalid = new AtomicLong();
    private final AtomicLong otherShapes = new AtomicLong();
    private final AtomicLong growing = new AtomicLong();
    private final AtomicLong several = new AtomicLong();
    private final AtomicLong impatient = new AtomicLong();
    private final AtomicLong unusedLevel = new AtomicLong();
    private final SweepEquilibria equilibria = new SweepEquilibria();
    private long nextFlush = System.nanoTime();

    /** The model must have the levels and ranges of every point. The sweep is the grid's, or a shard of it. */
    public SweepReport(
            AboutModel about,
            ModelGrid grid,
            Sweep sweep,
            Solver solver,
            Consumer<String> messages,
            ColumnChoice choice) {
        this.choice = choice;
        this.about = about;
        this.sweep = sweep;
        this.grid = grid;
        labels = grid.labels();
        this.solver = solver;
        this.messages = messages;
    }

    @Override
    public boolean undecided() {
        return undecided.get() > 0;
    }

    private void run(Function<SweepRow, String> words, Consumer<String> rows, Runnable flush) {
        sweep.run(
                solver,
                row -> {
                    invalid.addAndGet(row.error().isPresent() ? 1 : 0);
                    row.solution().ifPresent(solution -> {
                        undecided.addAndGet(solution.inDoubt() ? 1 : 0);
                        growing.addAndGet(solution.growsForEver() ? 1 : 0);
                        otherShapes.addAndGet(solution.otherEquilibria().isEmpty() ? 0 : 1);
                    });
                    return words.apply(row);
                },
                text -> {
                    rows.accept(text);
                    if (System.nanoTime() - nextFlush >= 0) {
                        flush.run();
                        nextFlush = System.nanoTime() + BETWEEN_FLUSHES;
                    }
                });
        if (invalid.get() > 0) {
            flush.run();
            messages.accept(Words.count(
                            invalid.get(),
                            "point is not a valid model. Its row says",
                            "points are not valid models. Their rows say")
                    + " why.");
        }
    }

    @Override
    public void text(PrintWriter out) {
        about.model().name().ifPresent(out::println);
        about.rates().ifPresent(rates -> Words.wrapped(out, rates));
        List<Integer> widths = IntStream.range(0, labels.size())
                .mapToObj(i -> width(sweep.axes().get(i), labels.get(i)))
                .toList();
        out.println();
        SweepMeasures measures = new SweepMeasures(about, grid);
        boolean forced = about.game().everyoneJoins();
        out.println(line(labels, widths, measures.heading() + (forced ? "" : "  Equilibria")));
        run(row -> lines(row, widths, measures), out::println, out::flush);
        String growth =
                growing.get() == 0 ? "" : " Where the queue grows for ever, 'balk solve' says what would stop it.";
        Stream.of(
                        (forced
                                        ? "Everyone joins, since the model has no reward or patience. To let customers decide, add patience."
                                        : choices())
                                + growth + " --format csv has all the measures"
                                + (otherShapes.get() > 0 ? ", and what is proven." : "."),
                        remarks())
                .filter(paragraph -> !paragraph.isEmpty())
                .forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    private String choices() {
        return equilibria.legend(about.view().text(Phrase.SWEEP_LEGEND))
                + " Tipping points are in parentheses, and a star marks a trap."
                + (otherShapes.get() > 0
                        ? " Those after 'other:' are not thresholds, but a probability of joining for each "
                                + about.view().text(Phrase.SIGNAL_NOUN) + "."
                        : "")
                + (several.get() > 0
                        ? " Where a point has two lines, they are for the lasting equilibria that serve the fewest and the most."
                        : "");
    }

    private String remarks() {
        List<String> remarks = new ArrayList<>();
        if (new VariedKeys(grid).servers() && about.levels() > 1) {
            remarks.add(
                    "A level whose servers are given keeps them unless they are varied too. At the first valid point the whole policy is this. "
                            + ServerText.levels(about));
        }
        if (impatient.get() > 0) {
            remarks.add("At " + Words.count(impatient.get(), "point", "points")
                    + (about.game().classes().isEmpty() ? " nobody joins" : " a class never joins")
                    + ", because the stay that they accept is shorter than one service." + ShortPatience.remedy(about));
        }
        if (unusedLevel.get() > 0) {
            remarks.add("At " + Words.count(unusedLevel.get(), "point", "points")
                    + " a level is never or hardly ever reached, and 'balk solve' says why.");
        }
        return String.join(" ", remarks);
    }

    /** One line, or two where the equilibria that can last differ in what they serve. */
    private String lines(SweepRow row, List<Integer> widths, SweepMeasures measures) {
        List<String> values = row.values().stream().map(Rationals::format).toList();
        Solution solution = row.solution().orElse(null);
        if (solution == null || solution.growsForEver()) {
            return line(
                    values, widths, solution == null ? "not solved: " + error(row) : GrowthText.label(solution.game()));
        }
        List<Outcome> lasting = Outcome.of(solution);
        List<String> figures = Stream.of(Assumption.WORST, Assumption.BEST)
                .flatMap(end -> end.pick(lasting, Objective.THROUGHPUT).stream())
                .distinct()
                .map(outcome -> measures.row(outcome.measures()))
                .toList();
        impatient.addAndGet(ShortPatience.applies(solution.game()) ? 1 : 0);
        unusedLevel.addAndGet(
                UnusedLevel.find(lasting.stream().map(Outcome::measures).toList())
                                .isPresent()
                        ? 1
                        : 0);
        String first = line(
                values,
                widths,
                (figures.isEmpty() ? measures.blank() : figures.get(0))
                        + (solution.game().everyoneJoins() && !figures.isEmpty()
                                ? ""
                                : "  " + equilibria.summary(solution)));
        if (figures.size() < 2) {
            return first;
        }
        several.incrementAndGet();
        return first + System.lineSeparator() + line(Collections.nCopies(values.size(), ""), widths, figures.get(1));
    }

    private static int width(Axis axis, String label) {
        return LongStream.range(0, Math.min(axis.size(), WIDTHS_SAMPLED))
                .flatMap(i -> LongStream.of(i, axis.size() - 1 - i))
                .mapToInt(i -> Rationals.format(axis.value(i)).length())
                .reduce(label.length(), Math::max);
    }

    private static String line(List<String> cells, List<Integer> widths, String rest) {
        StringBuilder line = new StringBuilder("  ");
        for (int i = 0; i < cells.size(); i++) {
            line.append(" ".repeat(Math.max(0, widths.get(i) - cells.get(i).length())))
                    .append(cells.get(i))
                    .append("  ");
        }
        return line.append(rest).toString();
    }

    private static String error(SweepRow row) {
        return String.valueOf(row.error().orElseThrow().getMessage());
    }

    private Optional<EquilibriumFields> fields(SweepRow row) {
        return row.solution()
                .map(solution -> new EquilibriumFields(about, solution, EquilibriumFields.measures(solution)));
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.lines("rows", rows -> run(row -> Json.line(line -> row(line, row)), rows, json::flush));
    }

    private void row(Json json, SweepRow row) {
        values(json, sweep.axes(), row.values());
        json.put("set", grid.assignments(row.values()));
        fields(row).ifPresentOrElse(each -> each.json(json), () -> EquilibriumFields.refusal(json, error(row)));
    }

    static void values(Json json, List<Axis> axes, List<BigFraction> values) {
        json.object(
                "values",
                values,
                given -> IntStream.range(0, given.size())
                        .forEach(i -> json.put(axes.get(i).name(), given.get(i))));
    }

    @Override
    public void csv(Csv csv) {
        // Stock is the one key that gives the further measures a value at some points of a grid and not at others.
        List<String> keys = sweep.axes().stream().map(Axis::name).toList();
        List<String> own = choice.among(
                EquilibriumFields.columns(
                        List.of(about), !about.game().isPlain() || labels.contains("stock"), List.of("error")),
                keys);
        List<String> columns = new ArrayList<>(keys);
        columns.addAll(own);

        csv.row(columns);
        run(
                row -> Csv.lines(lines -> {
                    Consumer<Map<String, Object>> line = members -> {
                        List<@Nullable Object> cells = Csv.under(own, members);
                        cells.addAll(0, row.values());
                        lines.row(cells);
                    };
                    fields(row)
                            .ifPresentOrElse(
                                    each -> each.rows(line),
                                    () -> line.accept(Map.of("kind", "invalid", "error", Csv.text(error(row)))));
                }),
                csv::append,
                csv::flush);
    }
}
