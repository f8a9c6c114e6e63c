package dev.balk.simulation.states;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.simulation.states.State.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Which level serves in each mode and at each count, and what the operator pays then. */
final class Staffing {
    private final List<Level> levels;
    private final List<Mode> modes;
    private final List<BigFraction> tariffs = new ArrayList<>();
    private final int[] firstTariff;
    private final BigFraction formulaCost;

    Staffing(Game game, List<Level> levels, List<Mode> modes) {
        this.levels = levels;
        this.modes = modes;
        formulaCost = game.hasFormula() ? game.capacityCost() : BigFraction.ZERO;
        firstTariff = new int[modes.size()];
        for (int mode = 0; mode < modes.size(); mode++) {
            firstTariff[mode] = tariffs.size();
            List<Level> own = ownLevels(mode).orElse(List.of(Level.idle()));
            boolean ownServes = own.stream().anyMatch(level -> level.servers() > 0);
            for (Level ofMode : own) {
                for (Level ofGame : levels) {
                    tariffs.add(game.capacityCost()
                            .multiply((ownServes ? ofMode : ofGame).capacity())
                            .add(ofGame.cost())
                            .add(ofMode.cost())
                            .add(modes.get(mode).cost()));
                }
            }
        }
    }

    List<BigFraction> tariffs() {
        return tariffs;
    }

    private Optional<List<Level>> ownLevels(int mode) {
        return modes.get(mode).service().map(own -> own.levels().orElseThrow());
    }

    private static int levelAt(List<Level> own, int count) {
        int low = 0;
        for (int high = own.size() - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            if (own.get(middle).firstCount() <= count) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    Level serving(int count, Phase phase) {
        return ownLevels(phase.mode()).map(own -> own.get(levelAt(own, count))).orElse(levels.get(phase.level()));
    }

    int tariff(int count, Phase phase) {
        return firstTariff[phase.mode()]
                + levels.size()
                        * ownLevels(phase.mode())
                                .map(own -> levelAt(own, count))
                                .orElse(0)
                + phase.level()
                + (phase.starting() ? 1 : 0);
    }

    /** What the capacity that is paid for costs more at this count than at its level's first, on which the tariff rests. */
    BigFraction surcharge(int count, Phase phase) {
        if (formulaCost.isZero()) {
            return formulaCost;
        }
        boolean ownServes = ownLevels(phase.mode()).orElse(List.of()).stream().anyMatch(level -> level.servers() > 0);
        Level paid = ownServes ? serving(count, phase) : levels.get(phase.level() + (phase.starting() ? 1 : 0));
        return formulaCost.multiply(paid.at(count).capacity().subtract(paid.capacity()));
    }

    /** The moves up a mode's own levels when one more joins at this count. */
    int ownCalls(int count, int mode) {
        return ownLevels(mode)
                .map(own -> levelAt(own, count + 1) - levelAt(own, count))
                .orElse(0);
    }

    /** Every level of the game and of its modes. */
    List<Level> allLevels() {
        List<Level> all = new ArrayList<>(levels);
        IntStream.range(0, modes.size()).forEach(mode -> ownLevels(mode).ifPresent(all::addAll));
        return all;
    }
}
