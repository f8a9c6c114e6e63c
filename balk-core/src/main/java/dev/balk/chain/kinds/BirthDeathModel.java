package dev.balk.chain.kinds;

import dev.balk.chain.Averages;
import dev.balk.chain.Evaluation;
import dev.balk.chain.Signals;
import dev.balk.chain.Stays;
import dev.balk.chain.StrategyBox;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.birthdeath.Admission;
import dev.balk.chain.birthdeath.BirthDeath;
import dev.balk.chain.birthdeath.BirthDeathStays;
import dev.balk.chain.birthdeath.Rates;
import dev.balk.chain.birthdeath.StayBounds;
import dev.balk.chain.birthdeath.Subsidy;
import dev.balk.chain.birthdeath.TableEvaluation;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A game whose whole state is the count, and in which all who join are served. */
public abstract class BirthDeathModel implements ThresholdModel {
    /** The highest threshold that is searched with tables. */
    static final int MOST_WITH_TABLES = 20_000;

    final Game game;
    private final Signals signals;
    private volatile @Nullable Rates rates;

    BirthDeathModel(Game game, Signals signals) {
        this.game = game;
        this.signals = signals;
    }

    @Override
    public Game game() {
        return game;
    }

    @Override
    public Signals signals() {
        return signals;
    }

    public Admission admission(Strategy strategy) {
        return Admission.of(game, signals, strategy);
    }

    @Override
    public Signal signal(int signal) {
        return Admission.signal(game, signals, signal);
    }

    @Override
    public Optional<Signal> overload(Strategy strategy) {
        return admission(strategy).overloaded() ? Optional.of(signal(signals.size() - 1)) : Optional.empty();
    }

    @Override
    public Evaluation under(Strategy strategy, Work work) {
        return TableEvaluation.of(admission(strategy), 0, work);
    }

    @Override
    public StayBounds over(StrategyBox box, Work work) {
        int last = StayBounds.lastCount(game, signals, box.size());
        Rates known = rates;
        if (known == null || known.last() < last) {
            known = Rates.of(game, last);
            rates = known;
        }
        return new StayBounds(game, signals, known, box, work);
    }

    @Override
    public double[] gains(double[] probabilities, Work work) {
        return over(new StrategyBox(probabilities, probabilities), work).estimates();
    }

    @Override
    public Stays stays(Strategy strategy, Supplier<Work> works) {
        return new BirthDeathStays(admission(strategy), works);
    }

    @Override
    public List<Averages> averages(List<Strategy> strategies) {
        return BirthDeath.averages(
                game, strategies.stream().map(this::admission).toList());
    }

    @Override
    public double largestUsefulSubsidy() {
        return Subsidy.largestUseful(game);
    }

    /** The last count up to which the service is the same. */
    int flatCounts() {
        return game.service().hasFormula()
                ? 0
                : Rates.flatCounts(Rates.serving(game.service().levels().orElseThrow()));
    }
}
