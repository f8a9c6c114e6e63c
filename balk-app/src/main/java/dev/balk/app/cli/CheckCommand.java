package dev.balk.app.cli;

import dev.balk.LimitException;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.input.Numbers;
import dev.balk.app.output.equilibrium.CheckReport;
import dev.balk.app.output.equilibrium.CheckReport.Seen;
import dev.balk.app.output.equilibrium.CheckReport.Spread;
import dev.balk.app.output.equilibrium.CheckReport.Stays;
import dev.balk.app.output.equilibrium.PlainSignals;
import dev.balk.app.output.equilibrium.ServerSignals;
import dev.balk.app.output.equilibrium.SignalTable;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.equilibrium.Delays;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.TimeInSystem;
import dev.balk.equilibrium.Verdict;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import dev.balk.model.Strategy;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Says whether a strategy is an equilibrium, and what it yields.",
        footer = {
            "  balk check examples/two-speed.yaml --threshold 36",
            "  balk check examples/two-speed.yaml --threshold 24.83297393 --tolerance 1e-6",
            "  balk check examples/two-speed.yaml --equilibrium 4",
            "  balk check examples/two-speed.yaml --threshold 36 --seen 35 --within 8.5",
            "  balk check examples/two-speed.yaml --join 1,0.05,1 --exact --format json"
        })
final class CheckCommand extends SolvingCommand {
    private static final int ROUNDING_DIGITS = 6;

    @Mixin
    private StrategyOptions given = new StrategyOptions();

    @Option(
            names = "--tolerance",
            paramLabel = "G",
            description =
                    "A gain, in money, that nobody deviates for. Default: 0, or for a mixed --equilibrium or a spread of rewards, which are rounded, at most a millionth of the reward less the price.")
    private @Nullable String tolerance;

    @Option(names = "--exact", description = "Also gives the expected stays as exact fractions.")
    private boolean exact;

    @Option(
            names = "--within",
            paramLabel = "T",
            description = "Also gives the probability that a stay, service included, is finished within this time.")
    private @Nullable String within;

    @Option(
            names = "--seen",
            paramLabel = "N",
            description = "Also gives the stay of one who joins on seeing N, to whom --within then applies.")
    private @Nullable Integer seen;

    @Mixin
    AnsweredWithin answeredWithin = new AnsweredWithin();

    @Override
    Report run(Job job) {
        Game game = job.game();
        BigFraction asked = tolerance == null ? null : Numbers.parse("--tolerance", tolerance);
        StrategyOptions.Given read = given.read(job);
        Strategy strategy = read.strategy();
        BigFraction allowed =
                asked != null ? asked : read.rounded() || game.hasSpread() ? forRounding(job) : BigFraction.ZERO;
        BigFraction time = within == null ? null : job.model().time("--within", within);
        VectorModule.loadFor(game.isPlain() ? strategy.size() : 0);
        if (job.about().view() instanceof ServerView view && !Measures.exist(game, strategy)) {
            // The queue grows for ever, so there is a verdict and nothing more.
            return new CheckReport(
                    job.about(),
                    strategy,
                    allowed,
                    job.solver().check(game, strategy, allowed),
                    null,
                    new ServerSignals(job.about(), view, null, null),
                    new Stays(time, null, null, null),
                    overloadedAnyway(game, view));
        }
        Delays delays = job.solver().delays(game, strategy);
        Seen one = seen == null ? null : seen(job, delays, seen, time);
        Verdict verdict = unlessPastLimit(job, "the verdict", () -> job.solver().check(game, strategy, allowed));
        boolean steady = Measures.exist(game, strategy);
        Measures measures = steady ? unlessPastLimit(job, "measures", () -> Measures.of(game, strategy)) : null;
        SignalTable signals;
        boolean joined;
        if (job.about().view() instanceof ServerView view) {
            List<Prospect> all = unlessPastLimit(job, "delays", () -> view.prospects(job.solver(), strategy));
            signals = new ServerSignals(job.about(), view, all, exact ? exactly(job, delays, all) : null);
            joined = measures != null && measures.joinRate() > 0;
        } else {
            signals = new PlainSignals(
                    job.about(),
                    strategy,
                    measures,
                    steady ? unlessPastLimit(job, "delays", delays::all) : null,
                    exact,
                    exact && steady ? unlessPastLimit(job, "exact delays", delays::allExactly) : null);
            joined = steady && strategy.cap() > 0;
        }
        Spread joiner = joined ? unlessPastLimit(job, "percentiles", () -> spread(delays.timeInSystem(), time)) : null;
        return new CheckReport(
                job.about(),
                strategy,
                allowed,
                verdict,
                measures,
                signals,
                new Stays(time, joiner, one, waits(job, measures)),
                false);
    }

    private static @Nullable List<Double> waits(Job job, @Nullable Measures measures) {
        List<Double> waits = new ArrayList<>();
        for (int percent : CheckReport.PERCENTILES) {
            double wait = measures == null
                    ? Double.NaN
                    : job.about()
                            .withinLimits("waitPercentiles", () -> measures.waitQuantile(BigFraction.of(percent, 100)));
            if (Double.isNaN(wait)) {
                return null;
            }
            waits.add(wait);
        }
        return waits;
    }

    /** Whether the queue grows for ever even if all who can balk do. */
    private static boolean overloadedAnyway(Game game, ServerView view) {
        return game.customers().stream().anyMatch(each -> each.reward().isNone())
                && !Measures.exist(game, view.fewestJoin());
    }

    /** A signal without the count that is never met has no exact stay. */
    private static Map<Signal, Optional<BigFraction>> exactly(Job job, Delays delays, @Nullable List<Prospect> all) {
        Map<Signal, Optional<BigFraction>> stays = all == null
                ? null
                : unlessPastLimit(
                        job,
                        "exact delays",
                        () -> all.stream()
                                .filter(each ->
                                        each.met() || each.signal().count().isPresent())
                                .map(Prospect::signal)
                                // The longest queue's table serves all the others, and meets a limit first.
                                .sorted(Comparator.comparingInt(
                                        signal -> -signal.count().orElse(0)))
                                .collect(Collectors.toMap(signal -> signal, delays::exactly)));
        return stays == null ? Map.of() : stays;
    }

    /** The largest power of ten that is at most a millionth of what service is worth. */
    private static BigFraction forRounding(Job job) {
        BigDecimal worth = job.about().worth().bigDecimalValue(2000, RoundingMode.DOWN);
        BigFraction allowed = BigFraction.of(10).pow(worth.precision() - worth.scale() - 1 - ROUNDING_DIGITS);
        job.progress()
                .say((job.game().hasSpread()
                                ? "under a spread of rewards the shares who join are rounded, so they are"
                                : "a mixed equilibrium is rounded, so it is")
                        + " checked with --tolerance " + Words.number(allowed.doubleValue()) + ".");
        return allowed;
    }

    private static Seen seen(Job job, Delays delays, int count, @Nullable BigFraction time) {
        Double delay = unlessPastLimit(job, "the delay for --seen", () -> delays.onJoining(count));
        return new Seen(
                count,
                delay,
                delay != null && delay.isInfinite()
                        ? null
                        : unlessPastLimit(
                                job, "percentiles for --seen", () -> spread(delays.timeInSystem(count), time)));
    }

    private static Spread spread(TimeInSystem stay, @Nullable BigFraction time) {
        return new Spread(
                CheckReport.PERCENTILES.stream()
                        .map(percent -> stay.quantile(BigFraction.of(percent, 100)))
                        .toList(),
                time == null ? null : stay.withinProbability(time));
    }

    private static <T> @Nullable T unlessPastLimit(Job job, String part, Supplier<T> computation) {
        try {
            return computation.get();
        } catch (LimitException e) {
            job.progress().say("leaving out " + part + ", since " + e.getMessage());
            return null;
        }
    }
}
