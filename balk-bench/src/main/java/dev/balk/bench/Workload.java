package dev.balk.bench;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The games that are timed. */
public enum Workload {
    /** The paper's example with its switch point and reward times 100: candidates up to 4,250. */
    PAPER_TIMES_100,
    /** 4,250 different rates, rising evenly from 2 to 5, with the same candidates. */
    RAMP,
    /** A reward on a plateau of the delay curve, with 2,607 equilibria. */
    PLATEAU,
    /** One server with candidates up to 1,000. */
    ONE_SERVER_1000,
    /** 20 servers, and 50 for a long queue, with the same candidates. */
    FIFTY_SERVERS_1000;

    Game game() {
        return switch (this) {
            case PAPER_TIMES_100 -> Game.of(3, Service.of(2).above(2300, 5), 850);
            case RAMP ->
                Game.of(
                        3,
                        Service.ofRates(IntStream.range(0, 4250)
                                .mapToObj(i -> BigFraction.of(3 * i, 4249).add(2))
                                .toList()),
                        850);
            case PLATEAU -> Game.of(3, Service.of(2).above(2300, 5), 767.1);
            case ONE_SERVER_1000 -> Game.of(30, Service.of(20).above(540, 50), 20);
            case FIFTY_SERVERS_1000 ->
                Game.of(
                        30,
                        Service.ofLevels(List.of(
                                Level.of(1).withServers(20),
                                Level.of(1).withServers(50).withAbove(540))),
                        20);
        };
    }
}
