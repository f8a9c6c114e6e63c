package dev.balk.chain;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The arrival rate λ and the service rates μ(1) ≤ μ(2) ≤ … of one server, exact and rounded, up to some count. */
public final class Rates {
    private final BigFraction exactArrival;
    private final double arrival;
    private final BigFraction[] exactService;
    private final double[] service;
    private final int flat;

    private Rates(BigFraction arrivalRate, List<Level> levels, int lastCount) {
        exactArrival = arrivalRate;
        arrival = arrivalRate.doubleValue();
        exactService = new BigFraction[lastCount + 1];
        service = new double[lastCount + 1];
        int end = lastCount + 1;
        for (int i = levels.size() - 1; i >= 0; i--) {
            Level level = levels.get(i);
            Arrays.fill(exactService, level.firstCount(), end, level.rate());
            Arrays.fill(service, level.firstCount(), end, level.rate().doubleValue());
            end = level.firstCount();
        }
        int count = 1;
        while (count < lastCount && exactService[count + 1].equals(exactService[1])) {
            count++;
        }
        flat = count;
    }

    /**
     * The rates with 1 to {@code lastCount} in the system.
     *
     * @throws InputException unless the game has full information and one server whose rate never falls
     */
    public static Rates of(Game game, int lastCount) {
        requireSupported(game);
        int last = Math.max(1, lastCount);
        return new Rates(game.arrivalRate(), game.service().levelsUpTo(last), last);
    }

    private static void requireSupported(Game game) {
        if (!game.information().equals(Information.FULL)) {
            throw new InputException(
                    "information",
                    game.information(),
                    "Balk solves only games in which customers see the count. Use full.");
        }
        List<Level> levels = game.service().levels().orElse(List.of());
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            if (level.servers() > 1) {
                throw new InputException(
                        "service." + (i + 1) + ".servers",
                        level.servers(),
                        "Balk solves only games with one server. Give the total rate as one server's.");
            }
            if (level.firstCount() > 1
                    && level.rate().compareTo(levels.get(i - 1).rate()) < 0) {
                throw new InputException(
                        "service." + (i + 1) + ".rate",
                        Rationals.format(level.rate()),
                        "Balk solves only games whose rate never falls. Give at least the rate of the level before.");
            }
        }
    }

    public double arrival() {
        return arrival;
    }

    public BigFraction exactArrival() {
        return exactArrival;
    }

    public double service(int count) {
        return service[count];
    }

    public BigFraction exactService(int count) {
        return exactService[count];
    }

    /** Whether μ(1) = μ(count), so that nobody who joins later changes a stay. */
    public boolean flatUpTo(int count) {
        return count <= flat;
    }
}
