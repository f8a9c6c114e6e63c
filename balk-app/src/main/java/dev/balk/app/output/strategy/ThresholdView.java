package dev.balk.app.output.strategy;

import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The strategies of a plain game. Its signals stand in one row, and a threshold is a place in that row. */
public interface ThresholdView extends StrategyView {
    @Override
    default ThresholdView thresholds() {
        return this;
    }

    /** A threshold in a table or a sentence. */
    String label(double threshold);

    /** An interval is labelled by its ends, and another shape by its probabilities. */
    @Override
    default String label(Equilibrium found) {
        if (!found.isThreshold()) {
            return new JoinWords(found.strategy(), indifferent(found)).label();
        }
        return found.kind() == Equilibrium.Kind.INTERVAL
                ? label(found.count()) + " to " + label(found.count() + 1)
                : point(found);
    }

    @Override
    default String point(Equilibrium found) {
        return found.isThreshold() ? thresholdPoint(found) : new JoinWords(found.strategy(), List.of()).label();
    }

    /** The same for one that is a threshold. */
    String thresholdPoint(Equilibrium found);

    @Override
    default String noun(Equilibrium found) {
        return found.isThreshold() ? text(Phrase.NOUN) : "the rule";
    }

    @Override
    default String title(Equilibrium found) {
        return (found.isThreshold() ? text(Phrase.HEADING) : "Join") + " " + label(found);
    }

    @Override
    default String heading(Stream<Equilibrium> column) {
        return text(column.allMatch(Equilibrium::isThreshold) ? Phrase.HEADING : Phrase.ANY_SHAPE_HEADING);
    }

    @Override
    default String rule(Equilibrium found) {
        if (!found.isThreshold()) {
            return "Under " + name(found) + ", "
                    + new JoinWords(found.strategy(), indifferent(found)).behaviour(this::told) + ".";
        }
        String what = found.threshold() == 0
                ? "nobody joins, and nobody would gain by joining."
                : behaviour(found) + ", and nobody gains by acting differently.";
        return text(Phrase.UNDER) + label(found) + ", " + what;
    }

    /** The clause of that sentence that says who joins under a threshold, where anybody does. */
    String behaviour(Equilibrium found);

    /** What those on a run of signals have in common, as in "see 2 to 5". */
    String told(int first, int last);

    /** What customers do at a threshold that is a tipping point, as a clause; empty if its label says it all. */
    Optional<String> mixing(Equilibrium found);

    @Override
    default OptionalDouble threshold(Equilibrium found) {
        return found.isThreshold() ? OptionalDouble.of(found.threshold()) : OptionalDouble.empty();
    }

    @Override
    default Map<String, Object> members(Equilibrium found) {
        return found.isThreshold() ? thresholdMembers(found) : Map.of();
    }

    /** The same for one that is a threshold. */
    Map<String, Object> thresholdMembers(Equilibrium found);

    @Override
    default Map<String, Object> members(Deviation deviation) {
        return Map.of(
                deviation.range().isEmpty() ? "seen" : "range",
                deviation.range().orElse(deviation.seen()));
    }

    @Override
    default String gainer(Deviation deviation) {
        return customer(deviation.range().orElse(deviation.seen())) + " gains";
    }

    @Override
    default List<Map<String, Object>> entries(Strategy strategy) {
        return List.of(Map.of("join", probabilities(strategy)));
    }

    @Override
    default void indifferent(Json json, Equilibrium found) {
        json.put("indifferent", indifferent(found));
    }

    /** The counts, or the ranges from 0, on which an interval has any probability. A level that is shown is a range. */
    private static List<Integer> indifferent(Equilibrium found) {
        return found.indifferent().stream()
                .map(signal -> signal.count().isPresent() || signal.range().isPresent()
                        ? signal.index()
                        : signal.situation().level().orElseThrow() - 1)
                .toList();
    }

    /** The probabilities, separated by spaces. */
    @Override
    default String cell(Equilibrium found) {
        return found.isThreshold()
                ? ""
                : probabilities(found.strategy()).stream().map(Plain::digits).collect(Collectors.joining(" "));
    }

    private static List<BigFraction> probabilities(Strategy strategy) {
        return IntStream.range(0, strategy.size())
                .mapToObj(strategy::probability)
                .toList();
    }

    @Override
    default Strategy ofThreshold(BigFraction threshold) {
        Optional<String> reason = whyNot(Shape.THRESHOLD_ON_COUNT);
        if (reason.isPresent()) {
            throw new BadInput(reason.get() + ", so --threshold has no meaning for them."
                    + " Give --join with one probability for each range that they are told of.");
        }
        return Strategy.threshold(threshold);
    }

    /** The members that spell out a threshold, where the number alone is not the strategy. */
    Map<String, Object> expansion(BigFraction threshold);

    /** The same for people, under {@link Phrase#EXPANSION_HEADING}. */
    String expansionText(double threshold);

    /** The number of signals, the counts or ranges that customers tell apart, that a strategy answers. */
    int signals(Strategy strategy);

    /** A signal in a table, such as "3" or "10 to 23". */
    String signal(int signal);

    /** The lowest count at which customers get a signal. */
    int firstCount(int signal);

    /** One who gets a signal, as in "A customer who sees 3". */
    String customer(int signal);

    /** The axis on which strategies are drawn. */
    StrategyAxis axis();

    /** A joiner's stay at as many of these counts as are worth drawing, or {@link BadInput} past the limit. */
    SortedMap<Integer, Double> stays(Solver solver, Strategy strategy, int first, int last);
}
