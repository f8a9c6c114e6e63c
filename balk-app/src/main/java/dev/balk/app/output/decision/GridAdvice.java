package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.Voice;
import dev.balk.app.output.decision.Beyond.Trial;
import dev.balk.app.output.equilibrium.GrowthText;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Axis;
import dev.balk.decision.Policy;
import dev.balk.decision.Ranking;
import dev.balk.decision.Violation;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Whether a wider grid would help: where no point meets the requirements, and where the best is on the edge. */
final class GridAdvice {
    // A shortfall that loses less than this share of itself over the last and longest step has levelled off.
    private static final double SHRINKING = 0.05;

    private final OptimizeReport report;
    private final Voice voice;
    private final AboutModel about;
    private final Ranking ranking;
    private final Beyond beyond;
    private final String grid;
    private final String anotherKey;

    /** The points that were tried past one end of one axis. */
    private record Walk(int key, boolean up, List<Trial> trials) {
        Trial last() {
            return trials.get(trials.size() - 1);
        }
    }

    GridAdvice(OptimizeReport report, Voice voice) {
        this.voice = voice;
        grid = voice.say("grid", "range");
        anotherKey = voice.say("vary another key.", "let something else change.");
        this.report = report;
        about = report.about();
        ranking = report.ranking();
        beyond = new Beyond(report.grid(), report.optimizer(), report.solver());
    }

    /** Leaves out an edge past which there is no valid model, or no less expense. */
    String edges(Policy best) {
        Trial start = new Trial(best.values(), Optional.of(best));
        List<String> names = ranking.onEdge().stream()
                .filter(axis -> {
                    int key = report.axes().indexOf(axis);
                    return beyond.next(start, key, best.values().get(key).equals(axis.highest()))
                            .filter(trial -> !isDearer(trial, best))
                            .isPresent();
                })
                .map(axis -> voice.key(report.grid(), report.axes().indexOf(axis)))
                .toList();
        return names.isEmpty()
                ? ""
                : voice.say(
                                "The best policy is on the edge of the grid in ",
                                "The best policy is at an end of the range for ")
                        + Words.list(names) + ", so a better one may lie beyond.";
    }

    private boolean isDearer(Trial trial, Policy best) {
        return report.optimizer().expense().isPresent()
                && report.axes().size() == 1
                && (!trial.feasible() || trial.policy().orElseThrow().objective() >= best.objective());
    }

    /** For a grid whose every queue grows for ever. */
    String overload() {
        Trial corner = new Trial(report.axes().stream().map(Axis::highest).toList(), Optional.empty());
        return met(walks(corner))
                .map(trial -> "Widen the " + grid + ": " + settings(trial) + " would do.")
                .orElseGet(
                        () -> GrowthText.of(about).replaceFirst("^[^.]*\\. ", voice.say("At its first point: ", "")));
    }

    String shortfall(Policy miss) {
        Optional<String> never = miss.violations().stream()
                .flatMap(violation -> whyNever(violation, miss.outcome().game()).stream())
                .findFirst();
        if (never.isPresent()) {
            return never.get();
        }
        Trial start = new Trial(miss.values(), Optional.of(miss));
        List<Walk> walks = walks(start);
        Optional<Trial> met = met(walks);
        if (met.isPresent()) {
            return "Widen the " + grid + ": beyond its edge, " + settings(met.get()) + " meets "
                    + (report.bounds().size() == 1 ? "it." : "them all.");
        }
        if (miss.outcome().measures().joinRate() == 0) {
            return ShortPatience.applies(miss.outcome().game())
                    ? "Nobody joins, for the reason below, and a wider " + grid + " did not help."
                    : "Nobody joins there, nor did a wider " + grid + " help."
                            + voice.say(" 'balk solve' shows the equilibria of that model.", "");
        }
        Optional<Walk> closer = walks.stream()
                .filter(walk -> !walk.trials().isEmpty() && walk.last().shortfall() <= start.shortfall() * (1 + 1e-6))
                .min(Comparator.comparingDouble(walk -> walk.last().shortfall()));
        if (closer.filter(walk -> isShrinking(walk, start)).isPresent()) {
            return "The shortfall is still shrinking at the edge, so a much wider " + grid + " may help: "
                    + still(closer.get());
        }
        if (ranking.neverMet().isEmpty()) {
            return "The requirements conflict: each is met somewhere " + voice.say("on the grid", "in the range")
                    + ", but not with the others, nor at the points that were tried beyond it. Relax one, or "
                    + anotherKey;
        }
        return "A wider " + grid + " is unlikely to help. " + why(start, walks, closer) + " Relax the requirement, or "
                + anotherKey;
    }

    private String why(Trial start, List<Walk> walks, Optional<Walk> closer) {
        if (closer.isPresent() && Double.isFinite(start.shortfall())) {
            return "The shortfall levels off: " + still(closer.get());
        }
        List<String> limits = walks.stream()
                .filter(walk -> walk.trials().isEmpty() && isAtEnd(start, walk))
                .map(walk -> voice.settings(report.grid(), start.values()).get(walk.key()) + " can go no "
                        + (walk.up() ? "higher" : "lower"))
                .toList();
        return limits.isEmpty()
                ? "The points that were tried beyond it come no closer."
                : "A limit has been reached: " + Words.list(limits) + ".";
    }

    private boolean isAtEnd(Trial point, Walk walk) {
        Axis axis = report.axes().get(walk.key());
        return point.values().get(walk.key()).equals(walk.up() ? axis.highest() : axis.lowest());
    }

    private static boolean isShrinking(Walk walk, Trial start) {
        int count = walk.trials().size();
        double before = (count > 1 ? walk.trials().get(count - 2) : start).shortfall();
        // A walk that ended early has met the end of the valid models.
        return count >= Beyond.MOST_TRIED && walk.last().shortfall() < (1 - SHRINKING) * before;
    }

    private String still(Walk walk) {
        Trial last = walk.last();
        return settings(last) + " still fails "
                + Bound.failures(last.policy().orElseThrow().violations(), report.bounds(), about) + ".";
    }

    private List<Walk> walks(Trial start) {
        List<Walk> walks = new ArrayList<>();
        for (int key = 0; key < report.axes().size() && met(walks).isEmpty(); key++) {
            for (boolean up : List.of(true, false)) {
                walks.add(new Walk(key, up, beyond.walk(start, key, up)));
            }
        }
        return walks;
    }

    private static Optional<Trial> met(List<Walk> walks) {
        return walks.stream()
                .flatMap(walk -> walk.trials().stream())
                .filter(Trial::feasible)
                .findFirst();
    }

    private String settings(Trial trial) {
        return String.join(" with ", voice.settings(report.grid(), trial.values()));
    }

    /** What rules a requirement out at every value of the varied keys. */
    private Optional<String> whyNever(Violation violation, Game game) {
        Bound bound = Bound.of(violation, report.bounds());
        VariedKeys varied = new VariedKeys(report.grid());
        String start = "No wider " + grid + " can meet " + bound.typed() + ". ";
        if (Double.isNaN(violation.value())
                && bound.needsWaits()
                && Servers.takeBatches(game)
                && !varied.any("batch")) {
            return Optional.of(start + "A model with batches has no waits. Bound the stay"
                    + voice.say(", with meanTime or p95.", "."));
        }
        BigFraction rate = Servers.fastestRate(game).orElse(BigFraction.ZERO);
        if (!bound.requirement().isUpperBound()
                || varied.pace()
                || game.hasFormula()
                || rate.isZero()
                || !staysAtLeastAService(game, rate)) {
            return Optional.empty();
        }
        double least = bound.services() / rate.doubleValue();
        if (least <= bound.requirement().bound().doubleValue() * (1 + 1e-9)) {
            return Optional.empty();
        }
        return Optional.of(start
                + "It bounds the stay, which includes the service, and with no wait at all it would still be "
                + bound.words(least, about) + ". To bound the wait before service, require "
                + voice.say(
                        (bound.measure() == Measure.MEAN_TIME ? "meanWait" : "meanWait, a percentile such as waitP80")
                                + ", or serviceLevel with --answered-within.",
                        "a mean wait or a share answered in time."));
    }

    /** Whether nobody can leave at a higher rate than this, so that no stay is shorter in law than the quickest service. */
    private static boolean staysAtLeastAService(Game game, BigFraction rate) {
        return !AboutModel.evicts(game)
                && game.versions().stream()
                        .allMatch(version -> version.stock() == 0
                                && version.abandonAfter()
                                        .filter(time -> Servers.takeBatches(version)
                                                || time.multiply(rate).compareTo(BigFraction.ONE) < 0)
                                        .isEmpty());
    }
}
