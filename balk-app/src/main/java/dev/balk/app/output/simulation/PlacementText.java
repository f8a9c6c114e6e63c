package dev.balk.app.output.simulation;

import dev.balk.Estimate;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.simulation.Placement;
import java.util.List;
import java.util.function.DoubleFunction;

/** What happened to the customers who were placed, for people. */
final class PlacementText {
    private final SimulationReport report;
    private final Game game;
    private final Placement placement;

    PlacementText(SimulationReport report, Placement placement) {
        this.report = report;
        this.placement = placement;
        game = report.about().game();
    }

    String text() {
        Estimate delay = placement.delay();
        Times.Scale scale = report.about().times().scale(delay.mean());
        DoubleFunction<String> text = EstimateTable.digitsFor(delay, scale.factor(), "");
        String unit = scale.symbol().isEmpty() ? "" : " " + scale.symbol();
        boolean approximate = placement.seen() > 0 && report.settings().otherWork();
        String stay = SimulationReport.isEndless(delay)
                ? " could be left waiting for ever, so their mean stay is infinite. "
                : " stayed " + text.apply(delay.mean()) + unit + " on average" + interval(delay, text) + ". ";
        return Words.count(placement.customers(), "customer", "customers")
                + placement
                        .className()
                        .map(name -> " of class " + Words.quoted(name))
                        .orElse("")
                + (placement.seen() < 0
                        ? " placed at a stock of " + -placement.seen()
                        : " placed behind " + placement.seen() + " others")
                + stay
                + found()
                + advice()
                + report.about().view().text(Phrase.PLACEMENT_CAVEAT)
                + (approximate
                        ? " They found each service at a random point, so a real arrival's stay can differ by part of"
                                + " one service time."
                        : "")
                + (report.settings().fixedDelays()
                        ? " They found any fixed delay at a random point, so a real arrival's stay can differ by part"
                                + " of it."
                        : "");
    }

    private String advice() {
        if (SimulationReport.hasNoReward(placement)) {
            return "They have no reward to weigh that against.";
        }
        boolean spread = game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .anyMatch(each -> each.name().equals(placement.className())
                        && each.reward().isSpread());
        String whom = spread ? " for one with the mean reward" : "";
        return switch (placement.advice()) {
            case PAYS -> "Joining there pays" + whom + ".";
            case DOES_NOT_PAY -> "Joining there does not pay" + whom + ".";
            case TOO_CLOSE ->
                "Whether joining there pays" + whom + " is too close to call. More --customers narrow the interval"
                        + (spread ? "." : ", but at a mixed equilibrium it stays a tie.");
        };
    }

    private static String interval(Estimate value, DoubleFunction<String> text) {
        return value.low() == value.high()
                ? ""
                : " (95% from " + text.apply(value.low()) + " to " + text.apply(value.high()) + ")";
    }

    /** The states of the server that they came upon, and the share who were served unless all must be. */
    private String found() {
        List<String> states = placement.statesFound();
        if (states.isEmpty()) {
            return "";
        }
        Estimate served = placement.served();
        DoubleFunction<String> share = EstimateTable.digitsFor(served, 100, "%");
        String options = game.beliefs().isEmpty() ? "--mode" : "--belief, --mode";
        String state = states.size() == 1
                ? "They found the server in " + states.get(0) + ". "
                : "They found the server in one of " + states.size() + " states, as arrivals do, and most often in "
                        + states.get(0) + "; " + options + ", --level and --starting choose among them. ";
        boolean countTells = game.beliefs().isEmpty()
                && game.modes().isEmpty()
                && game.service().levels().orElseThrow().stream().allMatch(Level::isPlain)
                && !game.hasPlainCustomers();
        return (countTells ? "" : state)
                + (served.low() == 1 ? "" : share.apply(served.mean()) + interval(served, share) + " were served. ");
    }
}
