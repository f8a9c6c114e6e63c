package dev.balk.app.cli;

import dev.balk.LimitException;
import dev.balk.app.cli.ModelCommand.Job;
import dev.balk.app.cli.options.AssumeOption;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.PlanValues;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Expense;
import dev.balk.model.DayPart;
import dev.balk.model.Strategy;
import dev.balk.planning.Plan;
import dev.balk.planning.PlannedPeriod;
import dev.balk.planning.Planner;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The day that is simulated: its periods, the values that a plan gives them, and what their customers do. */
final class DayOptions {
    // Rounding and the truncation of the chain are far below this.
    private static final double SAME_RESULT = 1e-4;

    @Option(
            names = "--periods",
            paramLabel = "TABLE",
            description = "Runs the day in this CSV or xlsx file, as plan reads it.")
    private @Nullable String table;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Gives the periods the values in this output of 'balk plan --format json'.")
    private @Nullable String planFile;

    @Mixin
    private AssumeOption assume = new AssumeOption();

    /** A day as it was read. */
    record Day(Timetable timetable, List<DayPart> periods, Optional<PlanValues> plan) {
        /** The timetable's, but for those on the options that stand for a plan's values. */
        List<String> notes() {
            return timetable.notes().stream()
                    .filter(note -> !note.startsWith("--vary "))
                    .toList();
        }
    }

    /** It is empty if neither the model nor a table has periods. Standard input is null if the model has used it up. */
    Optional<Day> read(ModelFile file, @Nullable InputStream in) {
        if (table == null && !file.hasPeriods()) {
            return Optional.empty();
        }
        if (planFile == null) {
            Timetable timetable = Timetable.of(file, table, in, List.of());
            return Optional.of(new Day(timetable, timetable.periods(), Optional.empty()));
        }
        if (planFile.equals("-") && (in == null || "-".equals(table))) {
            throw new BadInput("--plan is -: standard input already holds the " + (in == null ? "model" : "table")
                    + ". Put one of them in a file.");
        }
        PlanValues plan = PlanValues.read(planFile, Objects.requireNonNullElse(in, InputStream.nullInputStream()));
        try {
            Timetable timetable = Timetable.of(file, table, in, plan.vary());
            return Optional.of(new Day(timetable, plan.in(timetable), Optional.of(plan)));
        } catch (BadInput e) {
            throw plan.blame(e);
        }
    }

    /** What the planner computes for the day. It is empty past the planner's limits, if no equilibrium is needed of it. */
    Optional<Plan> theory(Job job, Day day) {
        Plan theory;
        try {
            theory = Planner.minimizing(Expense.SERVERS)
                    .withAssumption(assume.get())
                    .evaluate(day.periods(), job.solver());
        } catch (LimitException e) {
            if (day.periods().stream().allMatch(period -> period.game().everyoneJoins())) {
                return Optional.empty();
            }
            throw e;
        }
        if (day.plan().filter(plan -> differs(plan, theory)).isPresent()) {
            job.progress()
                    .say("the plan's file has other results than its values give here. Unless that is meant, give"
                            + " the model, --periods, --set and --assume that it was made with.");
        }
        return Optional.of(theory);
    }

    private static boolean differs(PlanValues plan, Plan theory) {
        return IntStream.range(0, theory.periods().size()).anyMatch(i -> {
            double computed = theory.periods().get(i).measures().meanInSystem();
            return Math.abs(plan.meanInSystem(i) - computed) > SAME_RESULT * (computed + SAME_RESULT);
        });
    }

    static List<Strategy> strategies(Day day, Optional<Plan> theory) {
        return theory.map(plan ->
                        plan.periods().stream().map(PlannedPeriod::strategy).toList())
                .orElseGet(() -> day.periods().stream()
                        .map(period -> StrategyView.of(period.game()).ofJoin(List.of(BigFraction.ONE)))
                        .toList());
    }
}
