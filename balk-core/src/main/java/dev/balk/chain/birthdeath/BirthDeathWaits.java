package dev.balk.chain.birthdeath;

import dev.balk.chain.Averages.CountLaw;
import dev.balk.chain.Levels;
import dev.balk.chain.Signals;
import dev.balk.chain.ThresholdModel;
import dev.balk.chain.Waits;
import dev.balk.chain.rules.State;
import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.StateGraph;
import dev.balk.chain.transients.SteadyWaits;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The waits of a plain game. Its sums give the means at once, unless the servers change and so put some back in line. */
final class BirthDeathWaits implements Waits {
    /** The part of an endless tail that is left out. */
    private static final double NEGLIGIBLE = 1e-14;

    private final double delayed;
    private final OptionalDouble inLine;
    private final Waits followed;

    /** Takes the mean number who are not in service, if none of them ever was. */
    BirthDeathWaits(Admission admission, double delayed, OptionalDouble inLine) {
        this.delayed = delayed;
        this.inLine = inLine;
        followed = new SteadyWaits(
                () -> new StateGraph(listed(admission), 0, admission.strategy()),
                () -> law(admission),
                OptionalInt.empty());
    }

    /**
     * The game with levels in place of a function. A level that the queue never reaches is dropped too, since in a trap those behind a customer then need not be
     * followed.
     */
    private static Game listed(Admission admission) {
        Game game = admission.game();
        return game.service().levels().isEmpty() || game.information().showsCount()
                ? game.withService(Service.ofLevels(game.service().levelsUpTo(admission.reach() + 1)))
                : game;
    }

    private static Law law(Admission admission) {
        CountLaw counts = BirthDeath.stationary(admission);
        int size = counts.shares().size();
        double load = admission.cap() == Signals.ENDLESS ? admission.tailLoad().doubleValue() : 0;
        double tail = load > 0 ? 1 + Math.log(NEGLIGIBLE) / Math.log(load) : 0;
        Admission.require((int) (size + Math.abs(tail)), ThresholdModel.MAX_THRESHOLD + 1, "waits");
        List<Level> levels = listed(admission).service().levels().orElseThrow();
        Law.Builder law = new Law.Builder();
        for (int count = 0; count < size + tail; count++) {
            law.add(
                    new State(count, 0, 0, Levels.indexAt(levels, count), false),
                    count < size
                            ? counts.shares().get(count)
                            : counts.rest() * (1 - load) * Math.pow(load, count - size));
        }
        return law.build();
    }

    @Override
    public double delayed() {
        return delayed;
    }

    @Override
    public double waiting() {
        return inLine.orElseGet(followed::waiting);
    }

    @Override
    public double answered(double time) {
        return followed.answered(time);
    }

    @Override
    public double waitingPast(double time) {
        return followed.waitingPast(time);
    }
}
