package dev.balk.app.cli;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.output.equilibrium.CurveReport;
import dev.balk.app.output.equilibrium.CurveReport.Point;
import dev.balk.app.output.equilibrium.GrowthText;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "curve",
        description = "Gives the stay of the last customer to join, for each threshold.",
        footer = {
            "  balk curve examples/two-speed.yaml",
            "  balk curve examples/two-speed.yaml --from 23 --to 38 --step 0.1 --format csv"
        })
final class CurveCommand extends ModelCommand {
    private static final int MOST_ONE_BY_ONE = 2000;

    @Option(names = "--from", paramLabel = "A", description = "The first threshold. Default: 0.")
    private String from = "0";

    @Option(
            names = "--to",
            paramLabel = "B",
            description = "The last threshold. Default: the largest that could be an equilibrium.")
    private @Nullable String to;

    @Option(
            names = "--step",
            paramLabel = "S",
            description = "The distance between thresholds. Default: 1, or 0.05 where they count ranges.")
    private @Nullable String step;

    @Override
    Report run(Job job) {
        Game game = job.game();
        ServerView shared =
                job.about().view() instanceof ServerView view && canShareAThreshold(game, view) ? view : null;
        BigFraction usual =
                shared == null ? job.about().view().thresholds().axis().step() : BigFraction.ONE;
        BigFraction first = Numbers.parse("--from", from);
        BigFraction last = to == null ? lastCandidate(job, first) : Numbers.parse("--to", to);
        VectorModule.loadFor(last.doubleValue());
        BigFraction apart = step == null ? usual : Numbers.parse("--step", step);
        return new CurveReport(
                job.about(),
                shared == null
                        ? job.solver().curve(game, first, last, apart).stream()
                                .map(point -> new Point(point.threshold(), point.delay()))
                                .toList()
                        : oneByOne(job, shared, first, last, apart));
    }

    /** Whether only the customers set the game apart from a plain one in which they see the count. */
    private static boolean canShareAThreshold(Game game, ServerView view) {
        return !game.hasPlainCustomers()
                && view.seesCount()
                && game.versions().stream()
                        .allMatch(version -> version.service().levels().orElseThrow().stream()
                                        .allMatch(Level::isPlain)
                                && version.modes().isEmpty()
                                && version.room().isEmpty()
                                && version.stock() == 0);
    }

    /** Such a game has no delay curve in the library, so each threshold is evaluated as any strategy is. */
    private static List<Point> oneByOne(
            Job job, ServerView view, BigFraction first, BigFraction last, BigFraction apart) {
        if (first.signum() < 0 || last.compareTo(first) < 0 || apart.signum() <= 0) {
            throw new BadInput("the curve runs from " + Rationals.format(first) + " to " + Rationals.format(last)
                    + " in steps of " + Rationals.format(apart)
                    + ". Give a --from of 0 or more, a --to of at least that, and a --step above 0.");
        }
        if (last.compareTo(BigFraction.of(MOST_ONE_BY_ONE)) > 0
                || last.subtract(first).compareTo(apart.multiply(MOST_ONE_BY_ONE)) > 0) {
            throw new BadInput(
                    "with these customers a curve is limited to thresholds up to 2,000, and to 2,000 steps. Give a lower --to or a larger --step.");
        }
        if (!Measures.exist(job.game(), view.fewestJoin())) {
            throw new BadInput(GrowthText.of(job.about()));
        }
        int steps = last.subtract(first).divide(apart).intValue();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i <= steps; i++) {
            job.progress().report("Computing the delay curve (tables)", i / (steps + 1.0));
            BigFraction threshold = first.add(apart.multiply(i));
            int seen = Strategy.threshold(threshold).size() - 1;
            points.add(new Point(
                    threshold,
                    seen < 0
                            ? 0
                            : job.solver()
                                    .delays(job.game(), view.ofThreshold(threshold))
                                    .onJoining(seen)));
        }
        return points;
    }

    private static BigFraction lastCandidate(Job job, BigFraction atLeast) {
        BigFraction last = BigFraction.of(job.solver().candidates(job.game()).to());
        return last.compareTo(atLeast) < 0 ? atLeast : last;
    }
}
