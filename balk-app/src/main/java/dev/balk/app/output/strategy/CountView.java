package dev.balk.app.output.strategy;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The strategies of customers who see the count. A signal is a count, and a strategy is named by its threshold. */
record CountView(Game game) implements ThresholdView {
    private static final int LAST_STAY = 100_000;

    @Override
    public Optional<String> whyNot(Shape shape) {
        return switch (shape) {
            case THRESHOLD, THRESHOLD_ON_COUNT -> Optional.empty();
        };
    }

    @Override
    public String text(Phrase phrase) {
        return switch (phrase) {
            case HEADING -> "Threshold";
            case ANY_SHAPE_HEADING -> "Threshold or join";
            case NOUN -> "threshold";
            case UNDER -> "Under threshold ";
            case TRAP_CAUSE -> "nobody joins a long queue, so the service never speeds up as it does under ";
            case TRAP_ESCAPE -> "use a threshold above ";
            case SIGNAL_HEADING -> ">Seen";
            case SIGNAL_NOUN -> "count";
            case CURVE_LEGEND -> "When all customers use a threshold, the last one to join expects this stay.";
            case SWEEP_LEGEND -> "A number is a threshold.";
            case STAYS_AXIS -> "Customers seen on arrival";
            case STAYS_LEGEND -> "A line ends in a dot, at the first count at which all balk.";
            case TOLD, COVERAGE, EXPANSION_HEADING, PLACEMENT_CAVEAT -> "";
        };
    }

    @Override
    public String label(double threshold) {
        return JoinWords.threshold(threshold);
    }

    @Override
    public String thresholdPoint(Equilibrium found) {
        return label(found.threshold());
    }

    @Override
    public String mention(Strategy given) {
        return given.asThreshold().map(x -> "threshold " + Rationals.format(x)).orElse("this strategy");
    }

    @Override
    public String behaviour(Equilibrium found) {
        return "customers join when they see fewer than " + found.count() + " in the system"
                + (found.kind() == Kind.PURE
                        ? " and leave (balk) otherwise"
                        : ", " + mixers(found) + " do so too, and the rest leave (balk)");
    }

    @Override
    public String told(int first, int last) {
        return "see " + Sight.span(first, last);
    }

    @Override
    public Optional<String> mixing(Equilibrium found) {
        return Optional.of(mixers(found) + " join");
    }

    private static String mixers(Equilibrium found) {
        return Words.percent(found.probability()) + " of those who see " + found.count();
    }

    @Override
    public Map<String, Object> thresholdMembers(Equilibrium found) {
        Map<String, Object> members = new LinkedHashMap<>();
        if (found.kind() != Kind.INTERVAL) {
            members.put("threshold", found.threshold());
        }
        if (found.kind() == Kind.MIXED) {
            members.put("count", found.count());
            members.put("probability", found.probability());
        }
        return members;
    }

    @Override
    public Strategy strategy(List<StrategyEntry> entries) {
        return StrategyEntry.only(entries).strategy(0);
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public Map<String, Object> cells(Strategy strategy) {
        return Map.of();
    }

    @Override
    public Map<String, Object> expansion(BigFraction threshold) {
        return Map.of();
    }

    @Override
    public String expansionText(double threshold) {
        return "";
    }

    @Override
    public int signals(Strategy strategy) {
        return strategy.size() + 1;
    }

    @Override
    public String signal(int signal) {
        return Integer.toString(signal);
    }

    @Override
    public int firstCount(int signal) {
        return signal;
    }

    @Override
    public String customer(int signal) {
        return "A customer who sees " + signal;
    }

    @Override
    public StrategyAxis axis() {
        String label = "Threshold (customers in the system)";
        String stay = "Expected stay of the last to join";
        return new StrategyAxis(
                label, stay, "", true, BigFraction.ONE, 16, OptionalInt.empty(), OptionalDouble.empty());
    }

    /** It takes one server who never slows down. */
    @Override
    public boolean lastJoinerDecides() {
        List<Level> levels;
        try {
            levels = game.service().hasFormula()
                    ? game.service()
                            .stepsUpTo(Solver.standard().candidates(game).to() + 1)
                    : game.service().levels().orElseThrow();
        } catch (InputException noCandidates) {
            return false;
        }
        return IntStream.range(0, levels.size())
                .allMatch(i -> levels.get(i).servers() == 1
                        && levels.get(i)
                                        .rate()
                                        .compareTo(
                                                levels.get(Math.max(0, i - 1)).rate())
                                >= 0);
    }

    @Override
    public SortedMap<Integer, Double> stays(Solver solver, Strategy strategy, int first, int last) {
        if (strategy.size() > LAST_STAY) {
            throw new BadInput("stays are drawn for thresholds up to 100,000, and this strategy reaches "
                    + strategy.size() + ". Pick a lower one with --equilibria, or draw the stationary chart.");
        }
        List<Double> all = solver.delays(game, strategy).all();
        SortedMap<Integer, Double> stays = new TreeMap<>();
        IntStream.range(first, Math.min(all.size(), last + 1)).forEach(count -> stays.put(count, all.get(count)));
        return stays;
    }
}
