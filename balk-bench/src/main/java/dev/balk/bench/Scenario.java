package dev.balk.bench;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The games that are timed. */
public enum Scenario {
    /** The paper's example: candidates up to 42. */
    PAPER,
    /** The same with its switch point and reward times 10, and so on. */
    PAPER_TIMES_10,
    PAPER_TIMES_100,
    PAPER_TIMES_1000,
    PAPER_TIMES_10000,
    /** 4,250 different rates, rising evenly from 2 to 5, with candidates up to 4,250. */
    RAMP,
    /** A reward on a plateau of the delay curve, with 2,607 equilibria. */
    PLATEAU,
    /** One server at rate 20, and 50 for a long queue, with candidates up to 1,000. */
    ONE_SERVER,
    /** The same rates from 20 and 50 servers. */
    FIFTY_SERVERS;

    Game game() {
        return switch (this) {
            case PAPER -> paperTimes(1);
            case PAPER_TIMES_10 -> paperTimes(10);
            case PAPER_TIMES_100 -> paperTimes(100);
            case PAPER_TIMES_1000 -> paperTimes(1000);
            case PAPER_TIMES_10000 -> paperTimes(10_000);
            case RAMP ->
                Game.of(
                        3,
                        Service.ofRates(IntStream.range(0, 4250)
                                .mapToObj(i -> BigFraction.of(3 * i, 4249).add(2))
                                .toList()),
                        850);
            case PLATEAU -> paperTimes(100).withReward(767.1);
            case ONE_SERVER -> Game.of(30, Service.of(20).above(540, 50), 20);
            case FIFTY_SERVERS ->
                Game.of(
                        30,
                        Service.ofLevels(List.of(
                                Level.of(1).withServers(20),
                                Level.of(1).withServers(50).withAbove(540))),
                        20);
        };
    }

    private static Game paperTimes(int scale) {
        return Game.of(3, Service.of(2).above(23 * scale, 5), 8.5 * scale);
    }
}
