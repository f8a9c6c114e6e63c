package dev.balk.app.output.decision;

import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Breakdown;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.Voice;
import dev.balk.app.output.equilibrium.EquilibriumFields;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.decision.Axis;
import dev.balk.decision.Expense;
import dev.balk.decision.Optimizer;
import dev.balk.decision.Outcome;
import dev.balk.decision.Policy;
import dev.balk.decision.Ranking;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.equilibrium.Solver;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best policy on a grid.
 *
 * @param asGiven the model as it was given, judged in the same way
 * @param bounds the optimiser's requirements
 * @param solver tries points beyond the grid, for the advice in the text
 * @param shapes where equilibria that are not thresholds were weighed
 */
public record OptimizeReport(
        AboutModel about,
        ModelGrid grid,
        Optimizer optimizer,
        Ranking ranking,
        Optional<Policy> asGiven,
        List<Bound> bounds,
        Solver solver,
        OtherShapes shapes)
        implements Report {
    @Override
    public boolean undecided() {
        return ranking.undecided() > 0;
    }

    /** This report, with the model that another one had as given. Both must have the same requirements. */
    public OptimizeReport against(OptimizeReport other) {
        return new OptimizeReport(about, grid, optimizer, ranking, other.asGiven, bounds, solver, shapes);
    }

    /** Whether two outcomes differ by more than rounding in the goal. */
    boolean differs(Outcome one, Outcome other) {
        double found = goal().shown(one.measures(), about);
        return Math.abs(found - goal().shown(other.measures(), about)) > 1e-9 * Math.abs(found);
    }

    /** Whether the goal is the very number that is varied. */
    boolean choosesItsGoal(Policy best) {
        return goal() == Measure.MEAN_SERVERS
                && axes().size() == 1
                && new VariedKeys(grid).servers()
                && !Servers.vary(best.outcome().game());
    }

    Measure goal() {
        return optimizer
                .expense()
                .map(expense -> expense == Expense.COST ? Measure.OPERATING_COST : Measure.MEAN_SERVERS)
                .orElseGet(() -> Measure.valueOf(optimizer.objective().name()));
    }

    /** Where nobody decides there is one outcome, and nothing to assume. */
    boolean forced() {
        return about.game().everyoneJoins()
                && leaders().stream().allMatch(policy -> policy.outcome().game().everyoneJoins());
    }

    List<Axis> axes() {
        return grid.sweep().axes();
    }

    List<Policy> leaders() {
        return Stream.concat(ranking.best().stream(), ranking.runnersUp().stream())
                .toList();
    }

    /** By how much the best is better than the model as given, whether that is by more or by less. */
    Optional<Double> gain() {
        return ranking.best()
                .flatMap(best -> asGiven.map(given -> optimizer.expense().isPresent()
                        ? given.objective() - best.objective()
                        : best.objective() - given.objective()));
    }

    /** The nearest miss, which matters only when nothing is feasible. */
    Optional<Policy> miss() {
        return ranking.nearestMiss().filter(policy -> ranking.best().isEmpty());
    }

    Optional<String> switchWarning(Voice voice) {
        return ranking.best().flatMap(best -> SwitchWarning.of(best.outcome(), about, voice));
    }

    @Override
    public void text(PrintWriter out) {
        new OptimizeText(this, Voice.COMMAND).write(out);
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.put("maximize", optimizer.expense().isPresent() ? null : optimizer.objective())
                .put("minimize", optimizer.expense())
                .put("assume", optimizer.assumption())
                .object("best", ranking.best().orElse(null), policy -> policy(json, policy))
                .objects("runnersUp", ranking.runnersUp(), policy -> policy(json, policy))
                .object("asGiven", asGiven.orElse(null), policy -> policy(json, policy))
                .put("gain", gain())
                .put("onEdge", ranking.onEdge().stream().map(Axis::name).toList())
                .object(
                        "otherwise",
                        ranking.otherwise().orElse(null),
                        policy ->
                                policy(json.put("assume", optimizer.assumption().opposite()), policy))
                .objects(
                        "warnings",
                        switchWarning(Voice.COMMAND).stream().toList(),
                        message -> json.put("kind", "fastSwitching").put("message", message))
                .object("nearestMiss", miss().orElse(null), policy -> policy(json, policy))
                .object(
                        "grid",
                        ranking,
                        all -> json.put("points", all.points())
                                .put("feasible", all.feasible())
                                .put("invalid", all.invalid())
                                .put("growsForEver", all.overloaded())
                                .put("undecided", all.undecided())
                                .put("sampled", all.sampled()));
    }

    private void policy(Json json, Policy policy) {
        SweepReport.values(json, axes(), policy.values());
        json.put("set", grid.assignments(policy.values()))
                .put("objective", policy.objective())
                .put("objectiveOtherwise", policy.objectiveOtherwise())
                .objects(
                        "violations",
                        policy.violations(),
                        each -> json.put("requirement", each.requirement()).put("value", each.value()));
        EquilibriumFields.member(json, "equilibrium", about, policy.outcome());
    }

    @Override
    public void csv(Csv csv) {
        List<String> columns = new ArrayList<>(List.of("rank"));
        axes().forEach(axis -> columns.add(axis.name()));
        columns.addAll(List.of("objective", "objectiveOtherwise", "violations", "threshold"));
        columns.addAll(Measure.columns(0));
        columns.add("strategy");
        List<Policy> leaders = leaders();
        boolean plain = Stream.of(leaders.stream(), miss().stream(), asGiven.stream())
                .flatMap(policies -> policies)
                .allMatch(policy -> policy.outcome().game().isPlain());
        List<String> further = new ArrayList<>(plain && about.game().isPlain() ? List.of() : Measure.serverColumns(0));
        further.addAll(Breakdown.columns(about.game()));
        further.addAll(Breakdown.staffingColumns(about));
        columns.addAll(further);
        csv.row(columns);
        IntStream.range(0, leaders.size()).forEach(i -> row(csv, i + 1, leaders.get(i), further));
        miss().ifPresent(policy -> row(csv, "nearestMiss", policy, further));
        asGiven.ifPresent(policy -> row(csv, "asGiven", policy, further));
    }

    private void row(Csv csv, Object rank, Policy policy, List<String> further) {
        List<@Nullable Object> cells = Csv.cells(rank);
        cells.addAll(policy.values());
        Csv.pad(cells, axes().size() + 1)
                .addAll(Csv.cells(
                        policy.objective(),
                        policy.objectiveOtherwise(),
                        policy.violations().stream()
                                .map(each -> each.requirement().toString())
                                .collect(Collectors.joining(" ")),
                        EquilibriumFields.thresholdCell(policy.outcome())));
        Map<String, Object> members = Breakdown.cells(
                about.under(policy.outcome().game()), policy.outcome().measures());
        cells.addAll(Csv.under(Measure.columns(0), members));
        cells.add(EquilibriumFields.strategyCell(policy.outcome()));
        cells.addAll(Csv.under(further, members));
        csv.row(cells);
    }
}
