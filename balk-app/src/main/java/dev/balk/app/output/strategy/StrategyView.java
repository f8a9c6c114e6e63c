package dev.balk.app.output.strategy;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Json;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The strategies of one kind of game, as people and programs read them. Reports, charts, the page and the commands
 * know the kind only through this, so a new kind of game is one more implementation. A plain game has a {@link
 * ThresholdView}, and any other a {@link ServerView}.
 */
public interface StrategyView {
    /** The view for a game. A kind that has none is refused, since another's would describe it wrongly. */
    static StrategyView of(Game game) {
        Information information = game.information();
        if (!information.showsCount()
                && !information.showsServer()
                && !information.equals(Information.NONE)
                && information.boundaries().isEmpty()) {
            throw new IllegalStateException("no view of strategies knows the information " + information);
        }
        if (!game.isPlain()) {
            return new ServerView(game);
        }
        return information.showsCount() ? new CountView(game) : new RangeView(game);
    }

    /** For a plain game whose strategies stand beside those of one that is not, and must read the same. */
    static StrategyView beside(Game other, Game game) {
        return other.isPlain() || game.information().showsCount() ? of(game) : new ServerView(game);
    }

    /** Whether every class sees the count, so that a strategy can cap the queue. */
    static boolean allSeeCount(Game game) {
        return game.customers().stream().allMatch(each -> each.information().showsCount());
    }

    /** Whether a plain game's every strategy is a threshold, since it is one probability. */
    static boolean hasOneShape(Game game) {
        return game.information().equals(Information.NONE);
    }

    /** What a chart or an option can need strategies to be. */
    enum Shape {
        /** One number, which has a place on the {@link ThresholdView#axis}. */
        THRESHOLD,
        /** The same, where the number is a count of customers. */
        THRESHOLD_ON_COUNT
    }

    /** Why these strategies are not of a shape, as a clause about the customers; empty if they are. */
    Optional<String> whyNot(Shape shape);

    /** This view for work along the thresholds, or {@link BadInput} where {@link #whyNot} says that there are none. */
    ThresholdView thresholds();

    /** The words for one place in a report. They are empty where this kind has nothing to say there. */
    String text(Phrase phrase);

    /** An equilibrium in a table or a sentence. An interval is labelled by what is free in it. */
    String label(Equilibrium found);

    /** The same, but an interval is labelled by the point that stands for it. */
    String point(Equilibrium found);

    /** The sentences that explain that label. */
    default List<String> legend(Equilibrium found) {
        return List.of(text(Phrase.SWEEP_LEGEND));
    }

    /** What an equilibrium is called before its label. */
    String noun(Equilibrium found);

    /** An equilibrium within a sentence, as in "threshold 36". */
    default String name(Equilibrium found) {
        return noun(found) + " " + label(found);
    }

    /** An equilibrium in a legend or a heading. */
    String title(Equilibrium found);

    /** The heading of a column with the labels of these equilibria. */
    String heading(Stream<Equilibrium> column);

    /** A strategy that the user gave, within a sentence. */
    String mention(Strategy given);

    /** What customers do under an equilibrium, as a sentence. */
    String rule(Equilibrium found);

    /** The one threshold that describes an equilibrium, if there is one. */
    OptionalDouble threshold(Equilibrium found);

    /** What identifies an equilibrium to programs, beside its strategy: JSON members, which are also CSV cells. */
    Map<String, Object> members(Equilibrium found);

    /** Where a deviation is made, as JSON members. */
    Map<String, Object> members(Deviation deviation);

    /** Who makes it, up to the amount, as in "A customer who sees 3 gains". */
    String gainer(Deviation deviation);

    /** A strategy of any shape as the entries of a {@code strategy} list, with only the keys that customers see. */
    List<Map<String, Object>> entries(Strategy strategy);

    /** Writes the signals on which an interval has any probability. */
    void indifferent(Json json, Equilibrium found);

    /** The CSV cell {@code strategy}, which is empty for one that {@linkplain Equilibrium#isThreshold is a threshold}. */
    String cell(Equilibrium found);

    /** The strategy that such a list describes, or {@link BadInput} if it does not fit this game. */
    Strategy strategy(List<StrategyEntry> entries);

    /** The strategy of {@code --threshold}, or {@link BadInput} if customers do not see the count. */
    Strategy ofThreshold(BigFraction threshold);

    /** The strategy of {@code --join}. */
    default Strategy ofJoin(List<BigFraction> probabilities) {
        return Strategy.join(probabilities);
    }

    /** The CSV columns that {@link #members} need, beyond the ones that every kind has. */
    List<String> columns();

    /** What a strategy of any shape has in those columns. */
    Map<String, Object> cells(Strategy strategy);

    /** Writes how the time is spread over the counts, or nulls without measures. */
    default void stationary(Json json, @Nullable Measures measures) {
        json.put("stationary", measures == null ? null : measures.stationary());
    }

    /** Whether the last to join alone decides if a threshold is an equilibrium. Such games are also quick to solve. */
    boolean lastJoinerDecides();

    /** The count up to which stays are computed in solving, which is what the time depends on. */
    default int reach(Solution solution) {
        return solution.candidates().to();
    }
}
