package dev.balk.app.web.views;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.app.web.views.Lasting.Span;
import dev.balk.decision.SweepRow;
import dev.balk.equilibrium.Solution;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The losses and the stays at each value of one key. */
record Trend(ChartedModel charted, Field varied, Optional<Field> own, List<Step> steps) {
    private static final int MOST_POINTS = 2_000;
    private static final int MOST_ROWS = 60;
    // A smaller share is written as "<0.001%".
    private static final double LEAST_LOSS = 1e-5;
    private static final List<Measure> KEPT = List.of(
            Measure.MEAN_TIME,
            Measure.THROUGHPUT,
            Measure.REVENUE,
            Measure.PROFIT,
            Measure.OPERATING_COST,
            Measure.MEAN_SERVERS);
    private static final Span NONE = new Span(Double.NaN, Double.NaN);

    /** @param problem why there are no measures; empty if there are */
    record Step(
            BigFraction value,
            Span lost,
            Map<Measure, Span> spans,
            boolean trap,
            boolean undecided,
            String problem,
            Optional<String> error) {
        Span of(Measure measure) {
            return spans.getOrDefault(measure, NONE);
        }

        Span stay() {
            return of(Measure.MEAN_TIME);
        }
    }

    static Trend of(Scenario scenario, String variation) {
        ChartedModel charted = scenario.charted();
        ModelGrid grid = ModelGrid.of(scenario.file(), List.of(variation));
        if (grid.sweep().size() > MOST_POINTS) {
            throw new BadInput("that is " + Words.count(grid.sweep().size()) + " values, and the page has room for "
                    + Words.count(MOST_POINTS) + ". Give larger steps.");
        }
        List<Step> steps = new ArrayList<>();
        grid.sweep().run(scenario.solver(), row -> step(row, charted.about()), steps::add);
        if (steps.stream().allMatch(step -> step.error().isPresent())) {
            // The fault may be the model's own, which the form can then show.
            var unused = charted.report();
            throw new BadInput(steps.get(0).error().orElseThrow());
        }
        steps.sort(Comparator.comparingDouble(step -> step.value().doubleValue()));
        return new Trend(
                charted, grid.field(0), scenario.file().field(grid.field(0).path()), steps);
    }

    private static Step step(SweepRow row, AboutModel about) {
        BigFraction value = row.values().get(0);
        Solution solution = row.solution().orElse(null);
        if (solution == null) {
            return new Step(
                    value,
                    NONE,
                    Map.of(),
                    false,
                    false,
                    "the model is invalid or past a limit",
                    row.error().map(failure -> String.valueOf(failure.getMessage())));
        }
        Lasting lasting = Lasting.of(solution);
        String problem = solution.growsForEver()
                ? "the queue grows for ever"
                : lasting.outcomes().isEmpty() ? "no outcome that can last was found" : "";
        return new Step(
                value,
                lasting.lost(),
                KEPT.stream().collect(Collectors.toMap(measure -> measure, measure -> lasting.of(measure, about))),
                !lasting.traps().isEmpty(),
                solution.inDoubt(),
                problem,
                Optional.empty());
    }

    private List<Step> solved() {
        return steps.stream().filter(step -> step.problem().isEmpty()).toList();
    }

    private boolean loses() {
        return steps.stream().anyMatch(step -> step.lost().high() >= LEAST_LOSS);
    }

    /** What the change does for the operator: the money if the model has any, or else the servers, if they vary. */
    private Optional<Measure> ofOperator() {
        if (largest(Measure.REVENUE) > 0) {
            return Optional.of(Measure.PROFIT);
        }
        if (largest(Measure.OPERATING_COST) > 0) {
            return Optional.of(Measure.OPERATING_COST);
        }
        return Optional.of(Measure.MEAN_SERVERS)
                .filter(servers -> solved().stream()
                                .map(step -> words(step, servers))
                                .distinct()
                                .count()
                        > 1);
    }

    private double largest(Measure measure) {
        return Measure.largest(steps.stream()
                .map(step -> step.of(measure))
                .flatMapToDouble(span -> DoubleStream.of(span.low(), span.high())));
    }

    private String words(Step step, Measure measure) {
        return step.of(measure).words(measure.unit(), charted.about());
    }

    /** Why the first value that could not be tried was refused. */
    Optional<String> firstError() {
        return steps.stream().flatMap(step -> step.error().stream()).findFirst();
    }

    private String key() {
        return KeyWords.inSentence(varied.path(), charted.model().game());
    }

    private String value(Step step) {
        return (Rationals.format(step.value()) + " " + varied.unit()).strip();
    }

    private String stay(Step step) {
        return words(step, Measure.MEAN_TIME);
    }

    String sentence() {
        List<Step> solved = solved();
        if (solved.isEmpty()) {
            return "No outcome was found at any of these values.";
        }
        Step first = solved.get(0);
        Step last = solved.get(solved.size() - 1);
        Function<Step, String> measure = step -> loses() ? step.lost().percent() : stay(step);
        return (loses() ? "The share of customers lost is " : "The mean stay is ") + measure.apply(first) + " with the "
                + key() + " at " + value(first)
                + (solved.size() == 1 ? "." : ", and " + measure.apply(last) + " at " + value(last) + ".");
    }

    /** Adds the numbers, the cautions and the table. */
    void summarize(Answer answer) {
        List<Step> solved = solved();
        // A label holds its value, so that a pinned model's number is set beside it only if it is for the same one.
        List<Step> ends = solved.size() <= 2 ? solved : List.of(solved.get(0), solved.get(solved.size() - 1));
        if (loses()) {
            ends.forEach(
                    end -> answer.number("Lost at " + value(end), end.lost().percent()));
        }
        ends.stream()
                .filter(end -> end.stay().exists())
                .forEach(end -> answer.number("Mean stay at " + value(end), stay(end)));
        answer.caution(where(Step::trap, "There is a trap"))
                .caution(where(Step::undecided, "Outcomes may be missing, since part of the search is undecided,"));
        steps.stream()
                .map(Step::problem)
                .filter(problem -> !problem.isEmpty())
                .distinct()
                .forEach(problem ->
                        answer.caution(where(step -> step.problem().equals(problem), Words.capitalized(problem))));
        int stride = (steps.size() + MOST_ROWS - 1) / MOST_ROWS;
        List<Measure> shown = Stream.concat(Stream.of(Measure.MEAN_TIME, Measure.THROUGHPUT), ofOperator().stream())
                .toList();
        List<String> headings = new ArrayList<>(
                List.of(">" + KeyWords.label(varied, charted.model().game()), ">Lost"));
        shown.forEach(measure -> headings.add(">" + measure.label(charted.about())));
        headings.add("");
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < steps.size(); i += stride) {
            rows.add(row(steps.get(i), shown));
        }
        answer.table(stride == 1 ? "At each value" : "At one value in " + stride, headings, rows);
    }

    private List<String> row(Step step, List<Measure> shown) {
        List<String> cells = new ArrayList<>(
                List.of(Rationals.format(step.value()), step.lost().percent()));
        shown.forEach(measure -> cells.add(words(step, measure)));
        cells.add(step.undecided() ? "undecided" : step.trap() ? "has a trap" : step.problem());
        return cells;
    }

    /** A sentence on the runs of values that pass a test; empty if none does. */
    private String where(Predicate<Step> test, String what) {
        List<String> runs = new ArrayList<>();
        for (int start = 0, end = 1; start < steps.size(); start = end++) {
            if (test.test(steps.get(start))) {
                while (end < steps.size() && test.test(steps.get(end))) {
                    end++;
                }
                runs.add((end - start == 1
                                ? "at "
                                : "from " + Rationals.format(steps.get(start).value()) + " to ")
                        + value(steps.get(end - 1)));
            }
        }
        return runs.isEmpty() ? "" : what + " with the " + key() + " " + Words.some(runs) + ", among the values tried.";
    }

    List<Chart> charts() {
        List<Chart> charts = new ArrayList<>();
        if (loses()) {
            charts.add(chart("Customers lost", "Lost (%)", Step::lost, 100));
        }
        double longest = largest(Measure.MEAN_TIME);
        if (longest > 0) {
            Times.Scale unit = charted.about().times().scale(longest);
            charts.add(chart("Mean stay", unit.heading("Mean stay"), Step::stay, unit.factor()));
        }
        ofOperator().ifPresent(measure -> {
            String title = measure == Measure.MEAN_SERVERS ? "Servers on duty" : measure.label(charted.about());
            String label = measure.column(charted.about(), largest(measure)).heading();
            charts.add(chart(title, label, step -> step.of(measure), 1));
        });
        return charts;
    }

    /** Dots, because a line between two values could claim outcomes that do not exist. */
    private Chart chart(String title, String label, Function<Step, Span> measure, double factor) {
        List<Point> least = new ArrayList<>();
        List<Point> most = new ArrayList<>();
        for (Step step : steps) {
            Span span = measure.apply(step);
            least.add(new Point(step.value().doubleValue(), span.low() * factor));
            most.add(new Point(
                    step.value().doubleValue(), span.high() > span.low() ? span.high() * factor : Double.NaN));
        }
        boolean several = most.stream().anyMatch(Point::exists);
        List<Series> series = new ArrayList<>(List.of(
                Series.of(
                        several ? "The least, or the only outcome" : title,
                        new Style(Style.Mark.DISC, Colour.INK, 7),
                        least),
                Series.of("The most", new Style(Style.Mark.TRIANGLE, Colour.INK, 7), most)));
        Scale x = Scale.of(
                KeyWords.label(varied, charted.model().game()),
                least.get(0).x(),
                least.get(least.size() - 1).x(),
                varied.count());
        Scale y = Scale.spanning(label, series, false, 0);
        own.filter(field -> field.unit().equals(varied.unit()))
                .flatMap(Field::amount)
                .map(BigFraction::doubleValue)
                .filter(x::holds)
                .ifPresent(at -> series.add(
                        0,
                        Series.of(
                                "This model",
                                new Style(Style.Mark.DOTTED, Colour.INK, 1.1),
                                List.of(new Point(at, y.from()), new Point(at, y.to())))));
        return Chart.of(title + " against the " + key(), charted.name(), x, y, series, List.of());
    }
}
