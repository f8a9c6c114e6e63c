package dev.balk.chain.birthdeath;

import dev.balk.chain.Evaluation;
import dev.balk.chain.ReservationPrice;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.numeric.Approximation;
import dev.balk.numeric.Arithmetic;
import dev.balk.numeric.Comparison;
import dev.balk.numeric.Enclosure;
import dev.balk.numeric.Refinable;
import dev.balk.numeric.ScaledDD;
import dev.balk.work.Work;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The gains while all follow one strategy. It computes one table in doubles, on first need. */
public class TableEvaluation implements Evaluation {
    /** The highest count that stays are computed for. */
    public static final int MAX_COUNT = 100_000;

    // An exact price that needs longer fractions is of no use in print.
    private static final long EXACT_BITS = 2_000;
    private static final int PRINTABLE_BITS = 64;

    // A cut of an endless queue is then far below the rounding.
    static final int CUT_BITS = 60;

    // The error seen in tests, in roundings for each count; the proven bound is far larger.
    private static final int TESTED_ROUNDINGS = 4;

    protected final Rates rates;
    protected final Admission admission;
    private final BigFraction accepted;
    private final double roughlyAccepted;
    private final double unitCost;
    private final Work work;
    private final boolean reporting;
    private @Nullable Table shared;

    private record Table(Truncation truncation, IntToDoubleFunction cells) {}

    /**
     * Takes the rates up to {@link Admission#lastCount}, or further if higher counts will be asked about.
     *
     * @param reporting whether a table is a stage of the work, and not one of many within a stage
     */
    public TableEvaluation(Rates rates, Admission admission, Work work, boolean reporting) {
        accepted = admission.game().acceptedStay();
        roughlyAccepted = accepted.doubleValue();
        unitCost = admission.game().waitingCost().doubleValue();
        this.rates = rates;
        this.admission = admission;
        this.work = work;
        this.reporting = reporting;
    }

    /** The stays under a strategy, also for one who joins to make this many. */
    public static TableEvaluation of(Admission admission, int inSystem, Work work) {
        return new TableEvaluation(rates(admission, inSystem), admission, work, true);
    }

    protected static Rates rates(Admission admission, int inSystem) {
        int last = Math.max(inSystem, admission.lastCount());
        Admission.require(last - 1, MAX_COUNT, "delays");
        return Rates.of(admission.game(), last);
    }

    /** Roughly how long the table takes. It refuses one that is past a limit. */
    public double nanos() {
        return nanos(Truncation.of(rates, admission, rows(), rows(), CUT_BITS));
    }

    private static double nanos(Truncation truncation) {
        return truncation.unmoved()
                ? 0
                : (truncation.top() - truncation.rows() / 2.0)
                        * (0.8 * truncation.rows() + 8.0 * truncation.serverRows());
    }

    @Override
    public Strategy strategy() {
        return admission.strategy();
    }

    @Override
    public Signal signal(int signal) {
        return Admission.signal(admission.game(), admission.signals(), signal);
    }

    @Override
    public int signals() {
        return admission.signals().revealing()
                ? strategy().size() + 1
                : admission.signals().size();
    }

    @Override
    public boolean meets(int signal) {
        return signal <= admission.lastSignal();
    }

    /** Past the strategy's last count a stay grows, except in the dips. */
    @Override
    public IntStream decisive() {
        int size = strategy().size();
        return admission.signals().revealing()
                ? IntStream.concat(
                        IntStream.rangeClosed(0, size),
                        PureDeathPassage.dipsAbove(admission.game().service(), size).stream()
                                .mapToInt(Integer::intValue))
                : IntStream.rangeClosed(0, admission.lastSignal());
    }

    @Override
    public boolean endless(int signal) {
        return signal + 1 == admission.signals().size() && admission.tailLoad().compareTo(BigFraction.ONE) >= 0;
    }

    @Override
    public Approximation stay(int signal) {
        if (admission.signals().revealing()) {
            return signal < rows() ? cell(table(), signal + 1) : estimate(TableStay.seeing(rates, admission, signal));
        }
        return endless(signal)
                ? Approximation.within(Double.POSITIVE_INFINITY, 0)
                : estimate(TableStay.hearing(rates, admission, signal));
    }

    /** The remaining stay in a position, with this many in the system. */
    Approximation remaining(int position, int inSystem) {
        return cell(table(position, inSystem), inSystem);
    }

    @Override
    public Approximation gain(int signal) {
        return stay(signal).plus(-roughlyAccepted).times(-unitCost);
    }

    @Override
    public Comparison compare(int signal, BigFraction target) {
        BigFraction stay = target.isZero()
                ? accepted
                : accepted.subtract(target.divide(admission.game().waitingCost()));
        Comparison comparison = new Comparison(refinable(signal), stay, -unitCost);
        if (!comparison.sized(Approximation.ROUNDING * 16)) {
            comparison.learnValue(stay(signal));
        }
        return comparison;
    }

    protected Refinable refinable(int signal) {
        return TableStay.hearing(rates, admission, signal);
    }

    @Override
    public boolean constant(int signal) {
        return TableStay.hearing(rates, admission, signal).closedForm().isPresent();
    }

    @Override
    public ReservationPrice reservationPrice(int signal) {
        // What is kept for later must not hold on to the table.
        Game game = admission.game();
        TableStay stay = TableStay.hearing(rates, admission, signal);
        UnaryOperator<BigFraction> price =
                time -> Rationals.of(game.reward().subtract(game.waitingCost().multiply(time)));
        return stay.closedForm()
                .map(price)
                .map(exact -> ReservationPrice.exactly(() -> exact))
                .orElseGet(() -> ReservationPrice.after(
                        game,
                        stay(signal),
                        () -> stay.exact(EXACT_BITS, () -> {})
                                .map(price)
                                .filter(exact -> exact.getDenominator().bitLength() <= PRINTABLE_BITS)));
    }

    private Approximation estimate(TableStay stay) {
        JoinerPositions joiners = stay.joiners();
        Optional<BigFraction> closed = stay.closedForm();
        if (closed.isPresent()) {
            return Enclosure.exact(closed.get()).rounded();
        }
        if (stay.byLittlesLaw()) {
            return stay.enclose(Arithmetic.DOUBLE_DOUBLE, () -> {}).rounded();
        }
        Table table = joiners.last() <= rows() ? table() : table(joiners.last(), joiners.last());
        Approximation rest = joiners.single()
                ? cell(table, joiners.last())
                : bounded(
                        table.truncation(),
                        joiners.mean(
                                        Arithmetic.DOUBLE_DOUBLE,
                                        table.truncation(),
                                        m -> ScaledDD.of(table.cells().applyAsDouble(m)),
                                        true)
                                .over(ScaledDD.ONE));
        return rest.times(stay.passage().reaching().doubleValue())
                .plus(stay.passage().time().doubleValue());
    }

    private int rows() {
        return 1 + (admission.signals().revealing() ? admission.strategy().size() : admission.reach());
    }

    private Table table() {
        if (shared == null) {
            shared = table(rows(), rows());
        }
        return shared;
    }

    private Table table(int rows, int inSystem) {
        Truncation truncation = Truncation.of(rates, admission, rows, inSystem, CUT_BITS);
        if (truncation.unmoved()) {
            return new Table(truncation, m -> Math.min(m, rows) / rates.service(Math.min(m, rows)));
        }
        if (reporting) {
            work.expectAlone(nanos(truncation));
        }
        double[] cells =
                DelayTable.solve(rates, admission.joining(truncation.top()), truncation.serverRows(), rows, share -> {
                    work.checkpoint();
                    if (reporting) {
                        work.report("Computing delays", share);
                    }
                });
        return new Table(truncation, m -> cells[m]);
    }

    private static Approximation cell(Table table, int count) {
        return bounded(table.truncation(), table.cells().applyAsDouble(count));
    }

    private static Approximation bounded(Truncation truncation, double stay) {
        double unit = stay * Approximation.ROUNDING;
        return new Approximation(stay, unit * truncation.roundings(), unit * TESTED_ROUNDINGS * (truncation.top() + 4));
    }
}
