package dev.balk.chain.birthdeath;

import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The arrival rate λ and the service at each count, exact and rounded. With m in the system, c(m) servers are busy at
 * rate u(m) each, and μ(m) = c(m)·u(m). Counts past the last one that was asked for repeat it.
 */
public final class Rates {
    private final BigFraction exactArrival;
    private final double arrival;
    private final List<Level> levels;

    private final int last;
    private final Level[] levelAt;
    private final double[] each;
    private final int[] mostBusy;
    private final int flat;
    private final int[] busy;
    private final int rising;
    private final int falling;

    private Rates(Game game, int lastCount) {
        exactArrival = game.arrivalRate();
        arrival = exactArrival.doubleValue();
        levels = serving(game.service().stepsUpTo(lastCount));

        last = lastCount;
        levelAt = new Level[last + 1];
        each = new double[last + 1];
        int end = last + 1;
        for (int i = levels.size() - 1; i >= 0; i--) {
            Level level = levels.get(i);
            int start = i == 0 ? 0 : level.firstCount();
            Arrays.fill(levelAt, start, end, level);
            Arrays.fill(each, start, end, level.rate().doubleValue());
            end = start;
        }
        busy = new int[last + 1];
        mostBusy = new int[last + 1];
        for (int count = 1; count <= last; count++) {
            busy[count] = Math.min(count, levelAt[count].servers());
            mostBusy[count] = Math.max(mostBusy[count - 1], busy(count));
        }
        flat = flatCounts(levels);
        rising = lastOrdered(1);
        falling = lastOrdered(-1);
    }

    /** The last count up to which neither the servers nor their rate ever move against a direction. */
    private int lastOrdered(int direction) {
        for (int i = 1; i < levels.size(); i++) {
            Level before = levels.get(i - 1);
            Level level = levels.get(i);
            double change = each[level.firstCount()] - each[level.firstCount() - 1];
            if (direction * (level.servers() - before.servers()) < 0
                    || direction * (change != 0 ? change : level.rate().compareTo(before.rate())) < 0) {
                return level.firstCount() - 1;
            }
        }
        return Integer.MAX_VALUE;
    }

    /**
     * 1 if neither the servers nor their rate ever fall up to this count, and else −1 if they never rise, or 0. More joining
     * then never lengthens a stay, or never shortens one, by the coupling in {@code docs/method.md}.
     */
    public int trend(int count) {
        return count <= rising ? 1 : count <= falling ? -1 : 0;
    }

    public boolean neverRises(int count) {
        return count <= falling;
    }

    public int last() {
        return last;
    }

    /** The rates with 1 to {@code lastCount} in the system. */
    public static Rates of(Game game, int lastCount) {
        return new Rates(game, Math.max(1, lastCount));
    }

    /** The levels that ever serve anyone, which leaves out one that holds only while the system is empty. */
    public static List<Level> serving(List<Level> levels) {
        return levels.size() > 1 && levels.get(1).firstCount() == 1 ? levels.subList(1, levels.size()) : levels;
    }

    /** The last count up to which the service of these {@link #serving} levels is the same. */
    public static int flatCounts(List<Level> levels) {
        return levels.stream()
                .filter(level -> !same(level, levels.get(0)))
                .mapToInt(level -> level.firstCount() - 1)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    private static boolean same(Level one, Level other) {
        return one.servers() == other.servers() && one.rate().equals(other.rate());
    }

    public double arrival() {
        return arrival;
    }

    public BigFraction exactArrival() {
        return exactArrival;
    }

    public Level level(int count) {
        return levelAt[Math.min(count, last)];
    }

    /** c(m). */
    int busy(int count) {
        return count <= last ? busy[count] : Math.min(count, level(count).servers());
    }

    /** The largest c(m) up to this count. */
    int mostBusy(int count) {
        return mostBusy[Math.min(count, last)];
    }

    /** u(m). */
    double each(int count) {
        return each[Math.min(count, last)];
    }

    /** μ(m). */
    public double service(int count) {
        return busy(count) * each(count);
    }

    public BigFraction exactService(int count) {
        BigFraction rate = level(count).rate();
        return busy(count) == 1 ? rate : rate.multiply(busy(count));
    }

    /** k/μ(k): the stay in position k, where those who join later cannot change it. */
    public BigFraction unmovedStay(int position) {
        return exactService(position).reciprocal().multiply(position);
    }

    /** The least u(m). A customer in position k stays no longer than k over it. */
    public double slowest() {
        return Arrays.stream(each).min().orElseThrow();
    }

    /** The scale of join probabilities that matter, which is small under heavy load. */
    public double gentlest() {
        return Math.min(1, slowest() / arrival);
    }

    /** The largest u(m). */
    public double fastest() {
        return Arrays.stream(each).max().orElseThrow();
    }

    BigFraction exactFastest() {
        return levels.stream().map(Level::rate).max(BigFraction::compareTo).orElseThrow();
    }

    /** The last count up to which the service is the same. */
    public int flatCounts() {
        return flat;
    }

    /** Whether the service is the same at every count up to this one. */
    public boolean flatUpTo(int count) {
        return count <= flat;
    }

    /**
     * Whether those who join later cannot change the stay of a customer in this position or a lower one, while the count
     * is at most {@code top}. The stay in position k is then k/μ(k).
     */
    boolean unmoved(int position, int top) {
        if (flatUpTo(top)) {
            return true;
        }
        Level reference = level(top);
        for (int i = 0; i < levels.size() && levels.get(i).firstCount() <= top; i++) {
            Level level = levels.get(i);
            int furthest =
                    i + 1 < levels.size() ? Math.min(position, levels.get(i + 1).firstCount() - 1) : position;
            if (!level.rate().equals(reference.rate())
                    || Math.min(furthest, level.servers()) != Math.min(furthest, reference.servers())) {
                return false;
            }
        }
        return true;
    }
}
