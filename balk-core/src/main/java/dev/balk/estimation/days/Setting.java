package dev.balk.estimation.days;

import static dev.balk.estimation.numerics.Rounding.rounded;

import dev.balk.Estimate;
import dev.balk.estimation.Fit;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What lies outside the periods.
 *
 * @param customers a game whose customers behave as the day's do
 * @param uncounted those who mark the start of a sitting, and so are in no rate
 */
record Setting(
        Game customers,
        Optional<Estimate> abandonAfter,
        boolean clock,
        long uncounted,
        boolean balksRecorded,
        OptionalDouble crowding) {
    static Setting of(Optional<Estimate> abandonAfter, boolean clock, long uncounted) {
        Game game = givingUp(Game.of(1, Service.of(1), Reward.NONE), abandonAfter);
        return new Setting(game, abandonAfter, clock, uncounted, true, OptionalDouble.empty());
    }

    static Setting of(Fit steady, Optional<Estimate> abandonAfter, List<Occupancy> counts) {
        Game game = givingUp(steady.model(), abandonAfter);
        return new Setting(game, abandonAfter, true, 0, steady.balked() > 0, Occupancy.crowding(counts));
    }

    private static Game givingUp(Game game, Optional<Estimate> abandonAfter) {
        return abandonAfter
                .map(time -> game.withAbandonAfter(rounded(time.mean())))
                .orElse(game);
    }
}
