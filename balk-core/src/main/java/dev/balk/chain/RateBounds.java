package dev.balk.chain;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.model.Formula;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.numeric.Fractions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Puts a constant that bounds it in place of each formula, so that what is proven of constant levels carries over. */
public final class RateBounds {
    public static final double FOR_EVER = Double.POSITIVE_INFINITY;

    private static final int MOST_SPLITS = 200;
    private static final double CLOSE = 1e-3;

    private static final String REMEDY =
            "give the most that the system can hold, like room: 100, or give the rate a top, like min(..., 50).";

    private RateBounds() {}

    /** A constant for a formula that can be in force at the counts from one to another. */
    public interface Choice {
        double of(Formula formula, double from, double to);
    }

    private record Piece(double from, double to, double most) {}

    /** No less than any of its rates at these counts. */
    public static double fastest(Formula formula, double from, double to) {
        return extreme(formula, from, to, 1);
    }

    /** No more than any of them. */
    public static double slowest(Formula formula, double from, double to) {
        return -extreme(formula, from, to, -1);
    }

    /** Branch and bound, after Moore and Skelboe: the piece with the worst bound is split until a count all but attains that. */
    private static double extreme(Formula formula, double from, double to, int sign) {
        PriorityQueue<Piece> pieces = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.most()));
        pieces.add(piece(formula, from, to, sign));
        double attained = Math.max(attained(formula, from, sign), attained(formula, to, sign));
        for (int splits = 0; ; splits++) {
            Piece worst = pieces.remove();
            if (worst.from() == worst.to() && Double.isInfinite(worst.most()) && worst.to() < Integer.MAX_VALUE) {
                // A pole is refused with its count.
                return Math.nextUp(sign * formula.at((int) worst.to()).doubleValue());
            }
            if (worst.from() == worst.to()
                    || splits == MOST_SPLITS
                    || worst.from() > 1e15
                    || worst.most() <= attained + CLOSE * Math.abs(attained)) {
                return worst.most();
            }
            double middle =
                    worst.to() == FOR_EVER ? 4 * worst.from() : Math.floor(Math.sqrt(worst.from() * worst.to()));
            attained = Math.max(attained, attained(formula, middle, sign));
            pieces.add(piece(formula, worst.from(), middle, sign));
            pieces.add(piece(formula, middle + 1, worst.to(), sign));
        }
    }

    private static Piece piece(Formula formula, double from, double to, int sign) {
        Formula.Bounds bounds = formula.between(from, to);
        return new Piece(from, to, sign > 0 ? bounds.high() : -bounds.low());
    }

    private static double attained(Formula formula, double count, int sign) {
        return -piece(formula, count, count, -sign).most();
    }

    /** One version of a game, with constants in its own service and in its modes'. */
    public static Game constant(Game version, Choice choice) {
        return version.withService(constant(version.service(), choice))
                .withModes(version.modes().stream()
                        .map(mode -> mode.service()
                                .map(own -> mode.withService(constant(own, choice)))
                                .orElse(mode))
                        .toList());
    }

    public static Service constant(Service service, Choice choice) {
        if (!service.hasFormula()) {
            return service;
        }
        List<Level> levels = new ArrayList<>(service.levels().orElseThrow());
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            if (level.formula().isPresent()) {
                double rate = choice.of(level.formula().orElseThrow(), firstInForce(level), lastInForce(levels, i));
                levels.set(i, level.withRate(BigFraction.from(Math.min(1e50, Math.max(1e-50, rate)))));
            }
        }
        return Service.ofLevels(levels);
    }

    // A level outlasts its counts while it cools down, and while the next one starts.
    private static double firstInForce(Level level) {
        return lasts(level.cooldown()) ? 1 : Math.max(1, level.until().orElse(level.firstCount() - 1) + 1);
    }

    private static double lastInForce(List<Level> levels, int i) {
        boolean ends = i + 1 < levels.size() && !lasts(levels.get(i + 1).startup());
        return ends ? Math.max(1, levels.get(i + 1).firstCount() - 1) : FOR_EVER;
    }

    /** No less than the total rate at these counts, but for rounding. It asks for no rate, and so refuses none. */
    static double capacityBetween(Service service, double first, double last) {
        List<Level> levels = service.levels().orElseThrow();
        double most = 0;
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            double from = Math.max(first, firstInForce(level));
            double to = Math.min(last, lastInForce(levels, i));
            if (from <= to && level.servers() > 0) {
                double rate = level.formula()
                        .map(formula -> formula.between(from, to).high())
                        .orElseGet(() -> level.rate().doubleValue());
                most = Math.max(most, rate * Math.min(to, level.servers()));
            }
        }
        return most;
    }

    /** Whether a start-up or a cool-down takes any time. */
    public static boolean lasts(Optional<BigFraction> time) {
        return time.isPresent() && time.get().signum() > 0;
    }

    /** Each formula at its fastest up to a count. One that is not in force by then is all but left out. */
    public static Choice fastestUpTo(double count) {
        return (formula, from, to) -> from > count ? 0 : fastest(formula, from, Math.min(to, count));
    }

    /** No less than the capacity of any level up to a count. */
    public static BigFraction fastestCapacity(Service service, int count) {
        return capacity(service, fastestUpTo(Math.max(1, count)));
    }

    static BigFraction capacity(Service service, Choice choice) {
        return constant(service, choice).levels().orElseThrow().stream()
                .map(Level::capacity)
                .reduce(BigFraction.ZERO, Fractions::larger);
    }

    /** The levels with formulas that can be in force at any count, however long the queue. */
    public static List<Level> lasting(Game game) {
        return game.versions().stream()
                .flatMap(version -> Stream.concat(
                        Stream.of(version.service()),
                        version.modes().stream().map(Mode::service).flatMap(own -> own.stream())))
                .flatMap(service -> {
                    List<Level> levels = service.levels().orElse(List.of());
                    return Stream.iterate(
                                    levels.size() - 1,
                                    i -> i >= 0,
                                    i -> lasts(levels.get(i).startup()) ? i - 1 : -1)
                            .map(levels::get);
                })
                .filter(level -> level.formula().isPresent())
                .toList();
    }

    /** Refuses a formula that has no positive rate at some count that a queue without a cap can reach, with that count. */
    public static void requirePositive(Game game) {
        for (Level level : lasting(game)) {
            Formula formula = level.formula().orElseThrow();
            int first = Math.max(1, level.firstCount());
            for (int count = first;
                    count <= 1 << 29 && formula.between(count, FOR_EVER).low() <= 0;
                    count *= 2) {
                if (formula.between(2.0 * count, 2.0 * count).high() <= 0) {
                    int good = count;
                    int bad = 2 * count;
                    while (bad - good > 1) {
                        int middle = (good + bad) >>> 1;
                        boolean positive = formula.between(middle, middle).low() > 0;
                        good = positive ? middle : good;
                        bad = positive ? bad : middle;
                    }
                    Stream.of(good, bad, 2 * count).forEach(formula::at);
                }
            }
        }
    }

    /** Why no count is known from which customers who accept this stay balk. */
    public static InputException noBound(Game game, double stay) {
        Level fastest = lasting(game).stream()
                .max(Comparator.comparingDouble(level -> slope(level).high() * level.servers() * level.batch()))
                .orElse(null);
        double served = fastest == null ? 0 : stay * fastest.servers() * fastest.batch();
        String tooLong =
                "customers might join a queue of over 100,000,000. Check the units, or lower the reward or the rate.";
        if (fastest == null) {
            return new LimitException("reward", game.rewards(), tooLong);
        }
        Formula formula = fastest.formula().orElseThrow();
        if (slope(fastest).high() * served < 1e-9) {
            return formula.refusal("at this rate " + tooLong);
        }
        if (isOneKind(game) && PassageBounds.servesAllWithin(game.service(), stay)) {
            return formula.refusal(
                    "the rate grows so fast that nobody ever balks, since a queue of any length is served within the stay that"
                            + " customers accept. To see the queue that everyone joins, give reward: none. Or "
                            + REMEDY);
        }
        return formula.refusal(
                "the rate may keep up with the queue, so that nobody ever balks, or not within the limit of about 20,000 customers"
                        + " for so fast a rate. To see the queue that everyone joins, give reward: none. Or lower the reward, "
                        + REMEDY);
    }

    /** Why no count is known past which a longer queue costs more than it earns, where a service is worth this much waiting. */
    public static InputException noBestThreshold(Game game, double stay) {
        return lasting(game).stream()
                .filter(level -> slope(level).high() * level.servers() * stay >= 1)
                .map(level -> level.formula()
                        .orElseThrow()
                        .refusal(
                                "the rate may grow so fast that a longer queue always earns more than it costs, and then no"
                                        + " threshold is best for society. Lower the reward, " + REMEDY))
                .findFirst()
                .orElseGet(
                        () -> new LimitException(
                                "reward",
                                game.rewards(),
                                "the best threshold might be above 1,000,000, which is the limit. Check the units, or lower the reward."));
    }

    /** Whether all customers are alike and stay until served, by plain levels. */
    private static boolean isOneKind(Game game) {
        return game.withInformation(Information.FULL).isPlain();
    }

    private static Formula.Bounds slope(Level level) {
        return level.formula().orElseThrow().perCount(FOR_EVER);
    }
}
