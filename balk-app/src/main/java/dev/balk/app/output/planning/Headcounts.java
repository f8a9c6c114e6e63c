package dev.balk.app.output.planning;

import dev.balk.LimitException;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.decision.Violation;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/** What each number of agents yields in the long run, where they are one team and everyone joins. */
public final class Headcounts {
    private static final Strategy ALL_JOIN = Strategy.join(List.of(1));
    // With so little waiting left, further agents change only their own number and occupancy.
    private static final double NOBODY_WAITS = 1e-15;
    private static final double NEARLY_FULL = 1e-3;

    private final Game game;
    private final Level team;
    private final List<Bound> bounds;
    private final Map<Integer, Optional<Measures>> known = new HashMap<>();
    private final Set<Integer> tooLong = new HashSet<>();

    /** Each bound must be on a measure that any queue has. */
    public Headcounts(Game game, List<Bound> bounds) {
        this.game = game;
        this.bounds = bounds;
        team = game.service().levels().orElseThrow().get(0);
    }

    /** Whether a game is such a queue. */
    public static boolean takes(Game game) {
        List<Level> levels = game.service().levels().orElseThrow();
        return game.everyoneJoins()
                && levels.size() == 1
                && levels.get(0).servers() > 0
                && levels.get(0).batch() == 1
                && !game.hasFormula()
                && game.stock() == 0
                && game.modes().isEmpty()
                && game.classes().isEmpty()
                && game.beliefs().isEmpty();
    }

    List<Bound> bounds() {
        return bounds;
    }

    /** The offered load in erlangs. */
    BigFraction load() {
        return game.arrivalRate().divide(team.rate());
    }

    /** An agent needs a line. */
    int most() {
        return game.room().orElse(Integer.MAX_VALUE);
    }

    /** Empty if the queue grows for ever, or {@linkplain #isTooLong nearly does}. */
    Optional<Measures> measures(int agents) {
        return known.computeIfAbsent(agents, count -> {
            Game staffed = game.withService(Service.ofLevels(List.of(team.withServers(count))));
            try {
                return Measures.exist(staffed, ALL_JOIN)
                        ? Optional.of(Measures.of(staffed, ALL_JOIN))
                        : Optional.empty();
            } catch (LimitException e) {
                if (Math.abs(count - load().doubleValue()) > NEARLY_FULL * count) {
                    throw e;
                }
                tooLong.add(count);
                return Optional.empty();
            }
        });
    }

    /** Whether so many are so near overload that their queue is past the library's limits. */
    boolean isTooLong(int agents) {
        return measures(agents).isEmpty() && tooLong.contains(agents);
    }

    List<Violation> violations(int agents) {
        return Violations.of(measures(agents), bounds);
    }

    boolean meets(int agents) {
        return measures(agents).isPresent() && violations(agents).isEmpty();
    }

    /**
     * The fewest who meet every requirement that more agents help, or the number past which none helps. Each measure moves one way with
     * the agents, so if these fail any requirement, every number does.
     */
    int fewest() {
        // The answer is mostly within a few square roots of the load, and a queue near overload is slow to solve.
        double load = load().doubleValue();
        double root = Math.sqrt(load);
        int start = (int) Math.min(most(), Math.floor(load + root / 2) + 1);
        long step = Math.max(1, (long) (root / 8));
        int tooFew = start;
        int enough = start;
        if (isEnough(start)) {
            for (; tooFew > 0 && isEnough(tooFew); step *= 2) {
                enough = tooFew;
                tooFew = (int) Math.max(0, tooFew - step);
            }
        } else {
            for (; !isEnough(enough); step *= 2) {
                tooFew = enough;
                enough = (int) Math.min(most(), enough + step);
            }
        }
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) >>> 1;
            if (isEnough(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }

    private boolean isEnough(int agents) {
        Optional<Measures> measures = measures(agents);
        return agents == most()
                || (measures.isPresent() && wantingMore(agents).isEmpty())
                || measures.filter(found -> isPastHelp(agents, found)).isPresent();
    }

    private boolean isPastHelp(int agents, Measures measures) {
        return measures.waitProbability().orElse(1) < NOBODY_WAITS
                && wantingMore(agents).stream()
                        .map(violation -> Bound.of(violation, bounds).measure())
                        .anyMatch(measure -> measure != Measure.OCCUPANCY && measure != Measure.MEAN_SERVERS);
    }

    /** The failed requirements that more agents come nearer to. */
    List<Violation> wantingMore(int agents) {
        return violations(agents).stream()
                .filter(violation -> rises(Bound.of(violation, bounds))
                        != violation.requirement().isUpperBound())
                .toList();
    }

    private boolean rises(Bound bound) {
        Measure measure = bound.measure();
        if (measure == Measure.SERVICE_LEVEL || measure == Measure.THROUGHPUT || measure == Measure.MEAN_SERVERS) {
            return true;
        }
        // Callers who would give up sooner than a call takes stay longer, and hold more lines, once they are answered.
        boolean hasty = game.abandonAfter()
                .filter(time -> time.multiply(team.rate()).compareTo(BigFraction.ONE) < 0)
                .isPresent();
        return hasty
                && (measure == Measure.MEAN_TIME
                        || measure == Measure.MEAN_IN_SYSTEM
                        || measure == Measure.BUSY_FRACTION
                        || measure == Measure.BALK_FRACTION);
    }
}
