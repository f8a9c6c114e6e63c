package dev.balk.app.output.strategy;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Delays;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.measures.Tail;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The strategies of customers who are told only a range of the count, or nothing. A signal is a range, and a strategy is
 * written as {@code --join} takes it.
 */
final class RangeView implements ThresholdView {
    private static final int LAST_STAY = 5_000;
    // Each count's stay takes a table of its own.
    private static final int MOST_STAYS = 60;

    private final Game game;
    private final Sight sight;
    private final List<Integer> ranges;

    RangeView(Game game) {
        this.game = game;
        sight = Sight.of(game);
        ranges = sight.ranges();
    }

    @Override
    public Optional<String> whyNot(Shape shape) {
        return switch (shape) {
            case THRESHOLD -> Optional.empty();
            case THRESHOLD_ON_COUNT -> Optional.of("customers in this model do not see the count");
        };
    }

    @Override
    public String text(Phrase phrase) {
        return switch (phrase) {
            case HEADING, ANY_SHAPE_HEADING, EXPANSION_HEADING -> "Join";
            case NOUN -> "the rule";
            case UNDER -> "Under ";
            case TOLD -> sight.told();
            case COVERAGE ->
                ranges.size() == 1
                        ? ""
                        : "Only thresholds are covered: rules that join in the lower ranges and balk in the higher ones. --any-strategy seeks the others.";
            case TRAP_CAUSE -> "too few join for the service to speed up as often as it does under ";
            case TRAP_ESCAPE -> "join more than under ";
            case SIGNAL_HEADING -> "Count";
            case SIGNAL_NOUN -> "range";
            case CURVE_LEGEND ->
                "A threshold here counts the ranges in which customers join, and those in the last such range expect this stay.";
            case SWEEP_LEGEND -> "Each equilibrium gives the probability of joining in each range.";
            case PLACEMENT_CAVEAT -> " Customers in this model are not told the count, so they cannot act on that.";
            case STAYS_AXIS -> "Customers in the system on arrival";
            case STAYS_LEGEND ->
                "Customers do not see the count. They weigh their patience against the average over what they are told. A dot ends a line.";
        };
    }

    @Override
    public String label(double threshold) {
        return join((int) threshold, threshold - (int) threshold);
    }

    @Override
    public String thresholdPoint(Equilibrium found) {
        return join(found.count(), found.probability());
    }

    private String join(int ones, double probability) {
        List<String> parts = new ArrayList<>(JoinWords.repeated("1", ones));
        if (probability > 0) {
            parts.add(JoinWords.probability(probability));
        }
        parts.addAll(JoinWords.repeated("0", ranges.size() - ones - (probability > 0 ? 1 : 0)));
        return JoinWords.listed(parts);
    }

    @Override
    public String mention(Strategy given) {
        return "this strategy";
    }

    @Override
    public String behaviour(Equilibrium found) {
        int count = found.count();
        String share = Words.percent(found.probability());
        if (count == ranges.size()) {
            return "everybody joins";
        }
        if (ranges.size() == 1) {
            return share + " of customers join and the rest leave (balk)";
        }
        List<String> parts = new ArrayList<>();
        if (count > 0) {
            parts.add("customers join while fewer than " + ranges.get(count) + " are in the system");
        }
        if (found.kind() != Equilibrium.Kind.PURE) {
            parts.add(share + " of those who are told " + signal(count) + " join");
        }
        parts.add("the rest leave (balk)");
        return Words.list(parts);
    }

    @Override
    public String told(int first, int last) {
        return sight.who(first, last);
    }

    @Override
    public Optional<String> mixing(Equilibrium found) {
        return Optional.empty();
    }

    @Override
    public Map<String, Object> thresholdMembers(Equilibrium found) {
        return cells(found.strategy());
    }

    @Override
    public Map<String, Object> cells(Strategy strategy) {
        return Map.of("join", eachRange(strategy::probability));
    }

    @Override
    public List<Map<String, Object>> entries(Strategy strategy) {
        return byLevel() ? LevelEntries.of(strategy, ranges.size()) : ThresholdView.super.entries(strategy);
    }

    @Override
    public Strategy strategy(List<StrategyEntry> entries) {
        // A threshold equilibrium has one list for all levels.
        if (byLevel() && (entries.size() > 1 || entries.get(0).level() != null)) {
            return LevelEntries.read(entries, ranges.size());
        }
        StrategyEntry entry = StrategyEntry.only(entries);
        List<Value> join = entry.join();
        if (join == null || join.size() > ranges.size()) {
            throw entry.origin()
                    .refuse("customers in this model do not see the count. Give join with "
                            + Words.count(ranges.size(), "probability", "probabilities")
                            + ", one for each range that they are told of.");
        }
        return entry.strategy(ranges.size());
    }

    private boolean byLevel() {
        return game.information().equals(Information.LEVEL);
    }

    @Override
    public List<String> columns() {
        return eachRange(range -> "join." + (range + 1));
    }

    @Override
    public Map<String, Object> expansion(BigFraction threshold) {
        return Map.of(
                "join",
                eachRange(range ->
                        Math.max(0, Math.min(1, threshold.subtract(range).doubleValue()))));
    }

    private <T> List<T> eachRange(IntFunction<T> value) {
        return IntStream.range(0, ranges.size()).mapToObj(value).toList();
    }

    @Override
    public String expansionText(double threshold) {
        return label(threshold);
    }

    @Override
    public void stationary(Json json, @Nullable Measures measures) {
        Tail tail = measures == null ? null : measures.tail().orElse(null);
        json.put("stationary", measures == null ? null : measures.stationary());
        json.object("tail", tail, each -> json.put("mass", each.mass()).put("ratio", each.ratio()));
    }

    @Override
    public int signals(Strategy strategy) {
        return strategy.size();
    }

    @Override
    public String signal(int signal) {
        return sight.range(signal);
    }

    @Override
    public int firstCount(int signal) {
        return ranges.get(signal);
    }

    @Override
    public String customer(int signal) {
        return ranges.size() == 1 ? "A customer" : "A customer who is told " + signal(signal);
    }

    @Override
    public StrategyAxis axis() {
        boolean one = ranges.size() == 1;
        // The share of arrivals that the last range, which has no end, can take.
        double served =
                game.service().finalCapacity().divide(game.arrivalRate()).doubleValue();
        return new StrategyAxis(
                one ? "Probability of joining" : "Threshold (ranges in which customers join)",
                one ? "Expected stay of a joiner" : "Expected stay of the last to join",
                one
                        ? ""
                        : "At threshold 1.5, all join who are told " + signal(0) + ", and half of those told "
                                + signal(1) + ".",
                false,
                BigFraction.of(1, 20),
                200,
                OptionalInt.of(ranges.size()),
                served <= 1 ? OptionalDouble.of(ranges.size() - 1 + served) : OptionalDouble.empty());
    }

    @Override
    public boolean lastJoinerDecides() {
        return ranges.size() == 1;
    }

    @Override
    public int reach(Solution solution) {
        return Collections.max(ranges);
    }

    @Override
    public SortedMap<Integer, Double> stays(Solver solver, Strategy strategy, int first, int last) {
        if (last > LAST_STAY) {
            throw new BadInput("where customers do not see the count, stays are drawn for counts up to 5,000, and this"
                    + " queue grows longer. Give --to 5000 or less.");
        }
        Delays delays = solver.delays(game, strategy);
        SortedMap<Integer, Double> stays = new TreeMap<>();
        StrategyAxis.spread(first, last, MOST_STAYS).forEach(count -> stays.put(count, delays.onJoining(count)));
        return stays;
    }
}
