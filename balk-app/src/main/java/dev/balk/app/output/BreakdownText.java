package dev.balk.app.output;

import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The measures of each class and under each belief, as tables. */
public final class BreakdownText {
    private static final int DIGITS = 4;

    // A surplus below this share of what is paid and at stake is lost in the rounding of a mixed equilibrium.
    private static final double NOISE = 1e-9;

    private final AboutModel about;
    private final Game game;
    private final boolean unfolded;

    /** Unless they are to be unfolded, long tables keep only their ends. */
    public BreakdownText(AboutModel about, boolean unfolded) {
        this.about = about;
        this.unfolded = unfolded;
        game = about.game();
    }

    /** Whether a game has either table. */
    public static boolean applies(Game game) {
        return !game.classes().isEmpty() || !game.beliefs().isEmpty();
    }

    /** A row for each class or each belief. A heading that starts with {@code >} is that of numbers. */
    public record Table(List<String> headings, List<List<String>> rows, String noun) {}

    /** The tables that the game has. */
    public List<Table> tables(Strategy strategy, Measures measures) {
        List<Table> tables = new ArrayList<>();
        if (!game.classes().isEmpty() && about.view() instanceof ServerView view) {
            tables.add(classes(view, strategy, measures.byCustomers()));
        }
        if (!game.beliefs().isEmpty()) {
            tables.add(beliefs(measures.byBelief()));
        }
        return tables;
    }

    public void write(PrintWriter out, Strategy strategy, Measures measures) {
        for (Table each : tables(strategy, measures)) {
            TextTable table = new TextTable(each.headings());
            table.folded(each.rows().size(), each.rows()::get, each.noun(), unfolded);
            table.write(out);
        }
    }

    private Table classes(ServerView view, Strategy strategy, List<ClassMeasures> each) {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("Class", place -> Words.oneLine(each.get(place).name()));
        columns.put(">Share", place -> Words.percent(share(place)));
        if (!game.everyoneJoins()) {
            columns.put(view.text(Phrase.HEADING), view.classLabels(strategy)::get);
        }
        List<Measure> main = Measure.main(about, List.of());
        for (Measure measure : Measure.OF_A_CLASS) {
            List<Double> values = IntStream.range(0, each.size())
                    .mapToObj(place -> shown(measure, place, each.get(place)))
                    .toList();
            double largest = Measure.largest(values.stream().mapToDouble(value -> value));
            boolean worthShowing = switch (measure) {
                case ABANDON_FRACTION, REVENUE -> largest > 0;
                case CUSTOMER_SURPLUS -> !game.everyoneJoins();
                default -> main.contains(measure);
            };
            if (worthShowing) {
                Column column = measure.column(about, largest);
                columns.put(">" + column.heading(), place -> column.text(values.get(place), DIGITS));
            }
        }
        return table(columns, each.size(), "class");
    }

    private double share(int place) {
        List<Game> versions = game.versions();
        List<BigFraction> chances = game.chances();
        return IntStream.range(0, versions.size())
                .mapToObj(i -> chances.get(i)
                        .multiply(versions.get(i).customers().get(place).share()))
                .reduce(BigFraction.ZERO, BigFraction::add)
                .doubleValue();
    }

    private double shown(Measure measure, int place, ClassMeasures measures) {
        double value = measure.of(measures, about);
        if (measure != Measure.CUSTOMER_SURPLUS) {
            return value;
        }
        Reward reward = game.customers().get(place).reward();
        double terms = Math.abs(reward.mean().doubleValue()) * measures.joinRate() + Math.abs(measures.revenue());
        return reward.isNone() ? Double.NaN : Math.abs(value) < NOISE * terms ? 0 : value;
    }

    private Table beliefs(List<Measures> each) {
        List<BigFraction> chances = game.chances();
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put(">No.", place -> Integer.toString(place + 1));
        columns.put("If this belief is true", about.beliefLabels()::get);
        columns.put(">Chance", place -> Words.percent(chances.get(place).doubleValue()));
        for (Measure measure : Measure.main(about, each)) {
            Column column = measure.column(about, each);
            columns.put(">" + column.heading(), place -> column.text(measure.shown(each.get(place), about), DIGITS));
        }
        return table(columns, each.size(), "belief");
    }

    private static Table table(Map<String, IntFunction<String>> columns, int rows, String noun) {
        return new Table(
                List.copyOf(columns.keySet()),
                IntStream.range(0, rows)
                        .mapToObj(place -> columns.values().stream()
                                .map(cell -> cell.apply(place))
                                .toList())
                        .toList(),
                noun);
    }
}
