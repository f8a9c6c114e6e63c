package dev.balk.app.web;

import dev.balk.InputException;
import dev.balk.app.chart.traffic.PlanChart;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Servers;
import dev.balk.app.output.Voice;
import dev.balk.app.output.decision.OptimizeReport;
import dev.balk.app.output.decision.PolicyDigest;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.planning.Headcounts;
import dev.balk.app.output.planning.PlanDigest;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.app.output.planning.Shrinkage;
import dev.balk.app.output.planning.StaffReport;
import dev.balk.app.questions.DayPlan;
import dev.balk.app.questions.Levers;
import dev.balk.app.questions.PolicySearch;
import dev.balk.app.questions.Range;
import dev.balk.decision.Expense;
import dev.balk.decision.Optimizer;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** How many do we need? It is what {@code balk plan} answers for periods, and {@code staff} or {@code optimize} without them. */
final class PlanQuestion implements Question {
    private static final String ROSTER = "roster.csv";
    private static final String GIVEN = "given";

    @Override
    public Optional<String> whyNot(ModelFile file) {
        if (file.hasPeriods()) {
            return Optional.empty();
        }
        Game game = file.model().game();
        if (Servers.takeBatches(game)) {
            return Optional.of("A server here takes a batch at a time, so there is no wait to staff for."
                    + " “Which policy is best?” can weigh the number of servers.");
        }
        return team(file, game).isPresent()
                ? Optional.empty()
                : Optional.of("The modes or the beliefs set the servers, so there is no one team to size."
                        + " “Which policy is best?” can weigh the servers of a mode.");
    }

    /** The key for the servers of the first level that has any, if that level is ever in force. */
    private static Optional<String> team(ModelFile file, Game game) {
        boolean unused = !game.modes().isEmpty()
                && game.modes().stream().allMatch(mode -> mode.service().isPresent());
        List<Level> levels = game.service().levels().orElseThrow();
        return IntStream.range(0, levels.size())
                .filter(level -> !unused && levels.get(level).servers() > 0)
                .mapToObj(level -> "service." + (level + 1) + ".servers")
                .findFirst()
                .filter(key -> file.hasPeriods() || new Levers(file).matters(Range.every(key, 1, 2)));
    }

    @Override
    public void choices(Json json, Scenario scenario) {
        Asked asked = new Asked(scenario);
        asked.promises.choices(json);
        json.put("staffing", asked.staffings())
                .put("decide", asked.games.stream().anyMatch(game -> !game.everyoneJoins()))
                .put("usual", Map.of("target", asked.usualTarget()));
    }

    @Override
    public Answer answer(Scenario scenario) {
        Asked asked = new Asked(scenario);
        ModelFile file = scenario.file();
        Report report = asked.report();
        if (report instanceof PlanReport plan) {
            Answer answer = Decisions.answer(PlanDigest.of(plan), asked.messages)
                    .download(ROSTER, "The roster as CSV");
            PlanChart.of(plan).forEach(answer::chart);
            return plan.request().goal().isPresent() ? offer(answer, plan, scenario, asked.team.orElseThrow()) : answer;
        }
        if (report instanceof StaffReport staff) {
            Answer answer = Decisions.answer(staff.digest(), asked.messages).download("agents.csv", "The table as CSV");
            int own = asked.games.get(0).service().levels().orElseThrow().get(0).servers();
            OptionalInt fewest = staff.fewest();
            return fewest.isEmpty() || fewest.getAsInt() == own
                    ? answer
                    : adoptable(answer, Form.of(file.with(asked.team.orElseThrow() + "=" + fewest.getAsInt())));
        }
        OptimizeReport search = (OptimizeReport) report;
        Answer answer = Decisions.answer(PolicyDigest.of(search, file), asked.messages).download("agents.csv", "The table as CSV");
        search.ranking().best().ifPresent(best -> asked.shrinkage().ifPresent(given -> answer.number(
                "To roster",
                Words.count(given.roster(Servers.levels(best.outcome().game()).mapToInt(Level::servers).max().orElse(0))),
                "with " + given)));
        return Decisions.improved(search, file).map(model -> adoptable(answer, model)).orElse(answer);
    }

    /** Offers the model with the plan's agents in each of its periods. */
    private static Answer offer(Answer answer, PlanReport plan, Scenario scenario, String team) {
        Map<String, String> fields = new LinkedHashMap<>(scenario.query().model());
        for (int i = 0; i < plan.periods().size(); i++) {
            fields.put("periods." + (i + 1) + ".set." + team, Rationals.format(plan.periods().get(i).planned().values().get(0)));
        }
        return fields.equals(scenario.query().model()) ? answer : adoptable(answer, fields);
    }

    private static Answer adoptable(Answer answer, Map<String, String> model) {
        return answer.extra(json -> json.put("model", model));
    }

    @Override
    public byte[] download(Scenario scenario, String file) {
        return Reply.written(Format.CSV, new Asked(scenario).report());
    }

    /** The options of the view, and the report that answers them. */
    private static final class Asked {
        private final Set<String> messages = Decisions.messages();
        private final ModelFile file;
        private final Query query;
        private final Solver solver;
        private final List<Game> games;
        private final Optional<String> team;
        private final Promises promises;

        Asked(Scenario scenario) {
            file = scenario.file();
            query = scenario.query();
            solver = Decisions.solver(scenario);
            Optional<Timetable> day = file.hasPeriods() ? Optional.of(Timetable.of(file, null, null, List.of())) : Optional.empty();
            Model model = day.map(Timetable::model).orElseGet(file::model);
            games = day.map(Timetable::games).orElseGet(() -> List.of(model.game()));
            team = games.stream().flatMap(game -> team(file, game).stream()).min(Comparator.naturalOrder());
            promises = new Promises(model, games, query, false);
        }

        String usualTarget() {
            return promises.usual("serviceLevel", "meanTime");
        }

        Map<String, String> staffings() {
            Map<String, String> all = new LinkedHashMap<>();
            if (team.isPresent()) {
                all.put("servers", "The fewest that will do");
                if (games.stream().anyMatch(Servers::cost)) {
                    all.put("cost", "The cheapest that will do");
                }
            }
            if (file.hasPeriods()) {
                all.put(GIVEN, "As scheduled now");
            }
            return all;
        }

        Optional<Shrinkage> shrinkage() {
            return query.get("shrinkage").map(text -> Shrinkage.read("Shrinkage", text));
        }

        Report report() {
            Set<String> staffings = staffings().keySet();
            String staffing = Decisions.oneOf(query, "staffing", staffings, staffings.iterator().next(), "the agents");
            Optional<Expense> goal = Optional.of(staffing)
                    .filter(chosen -> !chosen.equals(GIVEN))
                    .map(chosen -> Expense.valueOf(chosen.toUpperCase(Locale.ROOT)));
            List<String> target = Decisions.list(query, "target", usualTarget());
            if (goal.isPresent() && target.isEmpty()) {
                throw new BadInput("the agents have nothing to meet. Add a target.");
            }
            Optional<Shrinkage> shrinkage = shrinkage();
            return file.hasPeriods() ? day(goal, target, shrinkage) : steady(goal.orElseThrow(), target, shrinkage);
        }

        private PlanReport day(Optional<Expense> goal, List<String> target, Optional<Shrinkage> shrinkage) {
            Timetable periods = Timetable.of(file, null, null, goal.isPresent() ? List.of(team.orElseThrow()) : List.of());
            AboutModel about = promises.about(periods.model(), target, messages::add);
            PlanReport.Request request = new PlanReport.Request(
                    goal, promises.read(target, about, solver), Decisions.assumption(query), shrinkage, false, false, Voice.PAGE);
            try {
                return new DayPlan(about, periods, request).report(solver);
            } catch (InputException e) {
                throw periods.model().explain(e);
            }
        }

        private Report steady(Expense goal, List<String> target, Optional<Shrinkage> shrinkage) {
            AboutModel about = promises.about(file.model(), target, messages::add);
            List<Bound> bounds = promises.read(target, about, solver);
            if (goal == Expense.SERVERS && Headcounts.takes(about.game())) {
                return new StaffReport(about, new Headcounts(about.game(), bounds), shrinkage.orElse(null));
            }
            Optimizer optimizer = Optimizer.minimizing(goal).withAssumption(Decisions.assumption(query));
            Function<Range, OptimizeReport> search = range -> {
                ModelGrid grid = ModelGrid.of(file, List.of(range.variation()));
                return PolicySearch.of(about.of(grid.typical()), grid, optimizer, bounds, solver, query.otherShapes());
            };
            Range usual = new Levers(file).range(team.orElseThrow()).orElseThrow();
            OptimizeReport report = search.apply(usual);
            // The view has no control for the range, so it widens that by itself.
            boolean inside = report.ranking().best()
                    .filter(best -> report.ranking().onEdge().isEmpty() || best.values().get(0).equals(BigFraction.ONE))
                    .isPresent();
            return inside ? report : search.apply(Range.every(usual.path(), 1, 2 * usual.to().longValue() + 10));
        }
    }
}
