package dev.balk.chain.birthdeath;

import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import dev.balk.numeric.Enclosure;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The first part of a stay that begins above where anyone else joins. The customer stays last while the count falls, so
 * the whole stay is {@code time} plus {@code reaching} times the stay from where it lands.
 *
 * @param reaching the probability of still being there on landing
 */
public record PureDeathPassage(BigFraction time, BigFraction reaching) {
    static final PureDeathPassage NONE = new PureDeathPassage(BigFraction.ZERO, BigFraction.ONE);

    /** From one count down to another. It takes a step for each level, not for each count. */
    public static PureDeathPassage of(Service service, int from, int to) {
        if (from == to) {
            return NONE;
        }
        PureDeathPassage passage = NONE;
        List<Level> levels = service.stepsUpTo(from);
        for (int i = levels.size() - 1, high = from; high > to; i--) {
            Level level = levels.get(i);
            int low = Math.max(to, level.firstCount() - 1);
            int served = Math.max(low, Math.min(high, level.servers()));
            BigFraction one = level.rate().reciprocal();
            passage = passage.then(one.multiply(high - served).divide(level.servers()), BigFraction.ONE);
            if (served > low) {
                // While all are in service, m·W(m) = 1/u + (m − 1)·W(m − 1).
                passage = passage.then(one.multiply(served - low).divide(served), BigFraction.of(low, served));
            }
            high = low;
        }
        return passage;
    }

    /** The counts above this one at which joining can beat joining at every count in between. */
    public static List<Integer> dipsAbove(Service service, int seen) {
        List<Level> own = service.levels().orElse(List.of());
        List<Level> levels = service.hasFormula()
                ? service.stepsUpTo(own.stream().mapToInt(Level::servers).max().orElseThrow())
                : own;
        List<Integer> dips = new ArrayList<>();
        boolean neverFaster = true;
        for (int i = 0; i < levels.size(); i++) {
            // A formula has a step at each count. A stay in service is a mean of the times of service that it meets, so
            // it has no dip while those have only grown, nor just before a shorter one.
            neverFaster &= i == 0 || (sameServers(levels, i - 1) && !speedsUp(levels, i - 1));
            if (service.hasFormula()
                    && sameServers(levels, i)
                    && (neverFaster || speedsUp(levels, i))
                    && levels.get(i + 1).firstCount() <= levels.get(i).servers()) {
                continue;
            }
            // The stay falls only while the customer is served at once, and is monotone within a level while that
            // lasts.
            int low = Math.max(seen + 2, levels.get(i).firstCount());
            int high = Math.min(
                    levels.get(i).servers(),
                    i + 1 < levels.size() ? levels.get(i + 1).firstCount() - 1 : Integer.MAX_VALUE);
            if (low <= high) {
                dips.add(high - 1);
            }
        }
        return dips;
    }

    /** Whether a level follows this one with as many servers. */
    private static boolean sameServers(List<Level> levels, int index) {
        return index + 1 < levels.size()
                && levels.get(index + 1).servers() == levels.get(index).servers();
    }

    private static boolean speedsUp(List<Level> levels, int index) {
        return levels.get(index + 1).rate().compareTo(levels.get(index).rate()) > 0;
    }

    private PureDeathPassage then(BigFraction moreTime, BigFraction survival) {
        return new PureDeathPassage(after(moreTime), reaching.multiply(survival));
    }

    /** The whole stay, given the one from where it lands. */
    public BigFraction after(BigFraction rest) {
        return Rationals.of(time.add(reaching.multiply(rest)));
    }

    Enclosure after(Enclosure rest) {
        return new Enclosure(after(rest.centre()), rest.radius().multiply(reaching));
    }
}
