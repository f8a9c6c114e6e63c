package dev.balk.estimation;

import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.simulation.Simulator;
import java.util.List;

/** The simulator's log of a game, with some of what it records left out. */
record SimulatedLogs(Game game, Strategy strategy, int customers, boolean starts, boolean hangUpTimes) {
    static SimulatedLogs of(Game game, Strategy strategy, int customers) {
        return new SimulatedLogs(game, strategy, customers, true, true);
    }

    /** Under the last equilibrium that the solver lists. */
    static SimulatedLogs of(Game game, int customers) {
        var equilibria = Solver.standard().solve(game).equilibria();
        return of(game, equilibria.get(equilibria.size() - 1).strategy(), customers);
    }

    /** So many servers, each at rate 1. */
    static Service servers(int servers) {
        return Service.ofLevels(List.of(Level.of(1).withServers(servers)));
    }

    SimulatedLogs withoutStarts() {
        return new SimulatedLogs(game, strategy, customers, false, hangUpTimes);
    }

    SimulatedLogs withoutHangUpTimes() {
        return new SimulatedLogs(game, strategy, customers, starts, false);
    }

    Visits visits(long seed) {
        Visits.Builder visits = Visits.builder();
        Simulator.standard().withSeed(seed).withCustomers(customers).log(game, strategy, visit -> {
            double arrival = visit.arrival();
            if (visit.balked()) {
                visits.balked(arrival);
            } else if (visit.abandonment().isPresent()) {
                visits.hungUp(arrival, hangUpTimes ? visit.abandonment().getAsDouble() : arrival);
            } else if (starts) {
                visits.served(
                        arrival, visit.start().orElseThrow(), visit.departure().orElseThrow());
            } else {
                visits.served(arrival, visit.departure().orElseThrow());
            }
        });
        return visits.build();
    }

    Fit fit(long seed) {
        return Estimator.standard().fit(visits(seed));
    }
}
