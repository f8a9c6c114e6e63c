package dev.balk.app.cli;

import dev.balk.LimitException;
import dev.balk.app.cli.ModelCommand.Job;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.equilibrium.CoverageText;
import dev.balk.app.output.equilibrium.EquilibriumFields;
import dev.balk.app.output.equilibrium.Listing;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Strategy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The four ways to give a strategy. */
final class StrategyOptions {
    @Option(
            names = "--threshold",
            order = -5,
            paramLabel = "X",
            description = "The strategy: join on seeing fewer than X. With 24.8, also 80%% of those who see 24 join.")
    private @Nullable String threshold;

    @Option(
            names = "--join",
            order = -4,
            paramLabel = "P,P,...",
            description = "Or any probabilities of joining on seeing 0, 1, 2, ..., or from a full stock. Zeros follow.")
    private @Nullable String join;

    @Option(
            names = "--equilibrium",
            order = -3,
            paramLabel = "K",
            description = "Or the Kth equilibrium that solve lists, from 1.")
    private @Nullable Integer equilibrium;

    @Option(
            names = "--strategy",
            order = -2,
            paramLabel = "FILE",
            description = "Or a file with an equilibrium of solve's JSON, or with its strategy list.")
    private @Nullable String file;

    /** A strategy, and whether it stands for a mixed equilibrium, of which it is only a rounding. */
    record Given(Strategy strategy, boolean rounded) {}

    /** The option that was given in place of one that spells a strategy out. */
    static Optional<String> standIn(String option, ParseResult given) {
        return Stream.of("--equilibrium", "--strategy")
                .filter(other -> Set.of("--threshold", "--join").contains(option) && given.hasMatchedOption(other))
                .findFirst();
    }

    @Nullable
    String file() {
        return file;
    }

    /** A mode that cannot be reached, or a server who can stop for good, is refused also where the solver is not needed. */
    private static void requireSensibleServer(Game game) {
        try {
            if (!game.isPlain()) {
                Solver.standard().candidates(game);
            }
        } catch (LimitException ofTheSolver) {
            // The simulator and the export have limits of their own.
        }
    }

    Given read(Job job) {
        long ways = Stream.of(threshold, join, equilibrium, file)
                .filter(Objects::nonNull)
                .count();
        if (ways == 0 && job.game().everyoneJoins()) {
            requireSensibleServer(job.game());
            return new Given(job.about().view().ofJoin(List.of(BigFraction.ONE)), false);
        }
        if (ways != 1) {
            throw new BadInput("give the strategy once, as --threshold 36, --join 1,1,0.5, --equilibrium 1 or"
                    + " --strategy FILE.");
        }
        requireSensibleServer(job.game());
        if (equilibrium != null) {
            Equilibrium found = numbered(job, equilibrium);
            return new Given(found.strategy(), found.kind() == Equilibrium.Kind.MIXED);
        }
        StrategyView view = job.about().view();
        if (file == null) {
            return new Given(typed(view), false);
        }
        List<StrategyEntry> entries = job.entriesIn(file);
        // The check of a plain game's file has always been exact.
        return new Given(
                view.strategy(entries), !job.game().isPlain() && entries.get(0).rounded());
    }

    private Strategy typed(StrategyView view) {
        if (join != null) {
            return view.ofJoin(Stream.of(join.split(",", -1))
                    .map(text -> Numbers.parse("--join", text))
                    .toList());
        }
        return view.ofThreshold(Numbers.parse("--threshold", Objects.requireNonNull(threshold)));
    }

    private static Equilibrium numbered(Job job, int number) {
        VectorModule.loadFor(job.solver().candidates(job.game()).to());
        Solution solution = job.solver().solve(job.game());
        Equilibrium found = Listing.numbered(solution, number);
        if (job.game().everyoneJoins()) {
            return found;
        }
        job.progress()
                .say("equilibrium " + number + " of " + Listing.of(solution).size() + " is "
                        + job.about().view().name(found) + " (" + EquilibriumFields.kind(found) + ", "
                        + Plain.word(found.stability()) + ")."
                        + (found.kind() == Equilibrium.Kind.INTERVAL ? " Its middle stands for it." : "")
                        + (solution.inDoubt() ? " Its number could change. " + CoverageText.DOUBT : ""));
        return found;
    }
}
