package dev.balk.search.shapes;

import dev.balk.Progress;
import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Reply;
import dev.balk.model.Strategy;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.Sign;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A game whose strategies are arrays of probabilities. Once the time is up, asking for gains unwinds the search. */
public final class TimedGame {
    private final QueueModel model;
    private final Duration limit;
    private final double scale;
    private double[] lastAsked = {};
    private List<Reply> lastReplies = List.of();
    private long tablesLeft = Long.MAX_VALUE;
    private final long start = System.nanoTime();

    // Thousands of tables are not each a stage to report.
    private final Work quiet = new Work(1, Duration.ZERO, Progress.NONE);

    public static final class TimeUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TimeUp() {
            super(null, null, false, false);
        }
    }

    private static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Spent() {
            super(null, null, false, false);
        }
    }

    public TimedGame(QueueModel model, Duration limit) {
        this.model = model;
        this.limit = limit;
        scale = model.scale();
    }

    double[] gains(double[] probabilities) {
        List<Reply> replies = replies(probabilities);
        double[] gains = new double[replies.size()];
        Arrays.setAll(gains, signal -> replies.get(signal).gain());
        return gains;
    }

    /** A search often asks twice in a row about one strategy. */
    public List<Reply> replies(double[] probabilities) {
        timeLeft();
        spend(1);
        if (!Arrays.equals(probabilities, lastAsked)) {
            lastReplies = model.replies(probabilities, quiet);
            lastAsked = probabilities.clone();
        }
        return lastReplies;
    }

    public GainBounds over(Box box) {
        timeLeft();
        spend(2);
        return model.over(box.strategies(), quiet);
    }

    public Evaluation under(double[] probabilities) {
        return model.under(strategy(probabilities), quiet);
    }

    /** The side of a gain, exactly, unless the precision runs out. */
    public Sign sign(Evaluation gains, int signal) {
        Sign sign = new Ladder(new Work(1, timeLeft(), Progress.NONE))
                .settle(gains.compare(signal, BigFraction.ZERO))
                .sign();
        timeLeft();
        return sign;
    }

    BitSet met(double[] probabilities) {
        return where(probabilities.length, under(probabilities)::meets);
    }

    /** The signals that are ever given, if only before the long run. */
    public BitSet reached(double[] probabilities) {
        return where(probabilities.length, under(probabilities)::reaches);
    }

    private static BitSet where(int size, IntPredicate test) {
        BitSet signals = new BitSet();
        IntStream.range(0, size).filter(test).forEach(signals::set);
        return signals;
    }

    /** Runs a task until it has used so many tables, and says whether it came to its end. */
    public boolean within(long tables, Runnable task) {
        tablesLeft = tables;
        try {
            task.run();
            return true;
        } catch (Spent spent) {
            return false;
        } finally {
            tablesLeft = Long.MAX_VALUE;
        }
    }

    private void spend(int tables) {
        tablesLeft -= tables;
        if (tablesLeft < 0) {
            throw new Spent();
        }
    }

    /** A gain against the scale, and compressed once it is large. An infinite loss stays so only if it means overload. */
    double compressed(double gain) {
        double size = Math.abs(gain) / scale;
        return Math.copySign(continuous() ? Math.log1p(size) : size > 1 ? 1 / (1 + 1 / size) : size / (1 + size), gain);
    }

    boolean continuous() {
        return model.continuous();
    }

    int firstTwin(int signal) {
        return model.firstTwin(signal);
    }

    /** The size of the terms in a gain, against which one is small. */
    public double scale() {
        return scale;
    }

    Strategy strategy(double[] probabilities) {
        return model.strategy(probabilities);
    }

    private Duration timeLeft() {
        quiet.checkpoint();
        Duration left = limit.minusNanos(System.nanoTime() - start);
        if (left.isNegative() || left.isZero()) {
            throw new TimeUp();
        }
        return left;
    }
}
