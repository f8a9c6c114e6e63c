package dev.balk.search.shapes;

import dev.balk.Progress;
import dev.balk.chain.Evaluation;
import dev.balk.chain.GainBounds;
import dev.balk.chain.QueueModel;
import dev.balk.model.Strategy;
import dev.balk.numeric.Ladder;
import dev.balk.numeric.Sign;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A game whose strategies are arrays of probabilities. Once the time is up, asking for gains unwinds the search. */
final class TimedGame {
    private final QueueModel model;
    private final Duration limit;
    private final double scale;
    private final long start = System.nanoTime();

    // Thousands of tables are not each a stage to report.
    private final Work quiet = new Work(1, Duration.ZERO, Progress.NONE);

    static final class TimeUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TimeUp() {
            super(null, null, false, false);
        }
    }

    TimedGame(QueueModel model, Duration limit) {
        this.model = model;
        this.limit = limit;
        scale = Math.max(
                Double.MIN_NORMAL,
                model.game().reward().subtract(model.game().price()).abs().doubleValue());
    }

    double[] gains(double[] probabilities) {
        timeLeft();
        return model.gains(probabilities, quiet);
    }

    GainBounds over(Box box) {
        timeLeft();
        return model.over(box.strategies(), quiet);
    }

    Evaluation under(double[] probabilities) {
        return model.under(strategy(probabilities), quiet);
    }

    /** The side of a gain, exactly, unless the precision runs out. */
    Sign sign(Evaluation gains, int signal) {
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
    BitSet reached(double[] probabilities) {
        return where(probabilities.length, under(probabilities)::reaches);
    }

    private static BitSet where(int size, IntPredicate test) {
        BitSet signals = new BitSet();
        IntStream.range(0, size).filter(test).forEach(signals::set);
        return signals;
    }

    int firstTwin(int signal) {
        return model.firstTwin(signal);
    }

    /** The size of the terms in a gain, against which one is small. */
    double scale() {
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
