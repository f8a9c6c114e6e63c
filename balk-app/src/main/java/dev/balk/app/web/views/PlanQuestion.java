package dev.balk.app.web.views;

import dev.balk.InputException;
import dev.balk.app.chart.files.ImageFormat;
import dev.balk.app.chart.traffic.PlanChart;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Servers;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.Voice;
import dev.balk.app.output.decision.PolicyDigest;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.planning.Headcounts;
import dev.balk.app.output.planning.PeriodResult;
import dev.balk.app.output.planning.PlanDigest;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.app.output.planning.Shrinkage;
import dev.balk.app.output.planning.StaffReport;
import dev.balk.app.questions.DayPlan;
import dev.balk.app.questions.Levers;
import dev.balk.app.questions.Range;
import dev.balk.app.questions.TeamSize;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Form;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Recent;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.decision.Expense;
import dev.balk.decision.Optimizer;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How many do we need? It is what {@code balk plan} answers for periods, and {@code staff} or {@code optimize} without them. */
final class PlanQuestion implements Question {
    private static final String ROSTER = "roster.csv";
    private static final String GIVEN = "given";
    private static final List<String> PICTURES = List.of("svg", "png", "pdf");
    private static final String ELSEWHERE = " “Which policy is best?” can weigh them.";

    // A week is slow to plan, and its roster is usually downloaded next.
    private final Recent<Query, PlanReport> plans = new Recent<>(2);

    @Override
    public Optional<String> whyNot(ModelFile file) {
        if (file.hasPeriods()) {
            return Optional.empty();
        }
        Game game = file.model().game();
        if (Servers.takeBatches(game)) {
            return Optional.of(
                    "The servers here take a batch at a time, so there is no wait to staff for." + ELSEWHERE);
        }
        if (game.service().levels().orElseThrow().get(0).servers() == 0
                && game.modes().isEmpty()) {
            return Optional.of("The servers here wait to be called, so no team is always on duty." + ELSEWHERE);
        }
        return hasTeam(game) && new Levers(file).matters(Range.every(TeamSize.KEY, 1, 2))
                ? Optional.empty()
                : Optional.of("The modes or the beliefs set the servers, so there is no one team to size." + ELSEWHERE);
    }

    /** Whether the model's own first level has servers, and is ever in force. */
    private static boolean hasTeam(Game game) {
        return game.service().levels().orElseThrow().get(0).servers() > 0
                && (game.modes().isEmpty()
                        || game.modes().stream().anyMatch(mode -> mode.service().isEmpty()));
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
        if (file.hasPeriods()) {
            PlanReport plan = asked.day();
            // It is kept for the downloads.
            var unused = plans.get(scenario.query(), () -> plan);
            Answer answer = Decisions.answer(PlanDigest.of(plan, asked.present(plan)), asked.messages)
                    .download(ROSTER, "The roster as CSV");
            PICTURES.forEach(type -> answer.download("plan." + type, "The chart as " + type.toUpperCase(Locale.ROOT)));
            PlanChart.of(plan).forEach(answer::chart);
            return plan.request().goal().isPresent() && plan.periods().stream().allMatch(PeriodResult::met)
                    ? offer(answer, plan, scenario)
                    : answer;
        }
        return (asked.isErlang() ? erlang(asked, file) : team(asked, file)).download("agents.csv", "The table as CSV");
    }

    private static Answer erlang(Asked asked, ModelFile file) {
        StaffReport report = asked.erlang();
        Answer answer = Decisions.answer(report.digest(file.field(TeamSize.KEY).map(Field::text)), asked.messages);
        int own = asked.games.get(0).service().levels().orElseThrow().get(0).servers();
        int fewest = report.fewest().orElse(own);
        return fewest == own ? answer : adoptable(answer, Form.of(file.with(TeamSize.KEY + "=" + fewest)));
    }

    private static Answer team(Asked asked, ModelFile file) {
        Optional<Shrinkage> shrinkage = asked.shrinkage();
        TeamSize.Found found = asked.team();
        Answer answer = Decisions.answer(PolicyDigest.ofOwnRange(found.report(), file), asked.messages);
        found.report().ranking().best().ifPresent(best -> {
            // Standby servers must be at hand too.
            int most = Servers.levels(best.outcome().game())
                    .mapToInt(Level::servers)
                    .max()
                    .orElse(0);
            shrinkage.ifPresent(given -> answer.number("To roster", Words.count(given.roster(most)), "with " + given));
            answer.caution(
                    found.merged()
                            ? "That is more than a later level now has, so that level is given as many, and adds none."
                            : "");
        });
        return Decisions.improved(found.report(), found.file())
                .map(model -> adoptable(answer, model))
                .orElse(answer);
    }

    /** Offers the model with the plan's agents in each of its periods. */
    private static Answer offer(Answer answer, PlanReport plan, Scenario scenario) {
        Map<String, String> fields = new LinkedHashMap<>(scenario.query().model());
        for (int i = 0; i < plan.periods().size(); i++) {
            fields.put(
                    "periods." + (i + 1) + ".set." + TeamSize.KEY,
                    Rationals.format(plan.periods().get(i).planned().values().get(0)));
        }
        return fields.equals(scenario.query().model()) ? answer : adoptable(answer, fields);
    }

    private static Answer adoptable(Answer answer, Map<String, String> model) {
        return answer.extra(json -> json.put("model", model));
    }

    @Override
    public byte[] download(Scenario scenario, String file) {
        Asked asked = new Asked(scenario);
        if (!scenario.file().hasPeriods()) {
            return Reply.written(
                    Format.CSV, asked.isErlang() ? asked.erlang() : asked.team().report());
        }
        PlanReport plan = plans.get(scenario.query().without("file"), asked::day);
        return ImageFormat.named(file)
                .map(format -> format.draw(PlanChart.of(plan)))
                .orElseGet(() -> Reply.written(Format.CSV, plan));
    }

    /** The options of the view, and the report that answers them. */
    private static final class Asked {
        private final Set<String> messages = Decisions.messages();
        private final ModelFile file;
        private final Query query;
        private final Solver solver;
        private final List<Game> games;
        private final Promises promises;

        Asked(Scenario scenario) {
            file = scenario.file();
            query = scenario.query();
            solver = Decisions.solver(scenario);
            Optional<Timetable> day =
                    file.hasPeriods() ? Optional.of(Timetable.of(file, null, null, List.of())) : Optional.empty();
            Model model = day.map(Timetable::model).orElseGet(file::model);
            games = day.map(Timetable::games).orElseGet(() -> List.of(model.game()));
            promises = new Promises(model, games, query, false);
        }

        String usualTarget() {
            // Those who would not even join an empty queue hold a service level down, however many serve.
            boolean shunned =
                    games.stream().flatMap(game -> game.versions().stream()).anyMatch(ShortPatience::applies);
            return promises.usual(shunned ? "meanWait" : "serviceLevel", "meanTime");
        }

        Map<String, String> staffings() {
            Map<String, String> all = new LinkedHashMap<>();
            if (games.stream().anyMatch(PlanQuestion::hasTeam)) {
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
            return query.get("shrinkage").map(text -> Shrinkage.read("The shrinkage", text));
        }

        private Optional<Expense> goal() {
            Set<String> staffings = staffings().keySet();
            return Optional.of(Decisions.oneOf(
                            query, "staffing", staffings, staffings.iterator().next(), "the agents"))
                    .filter(chosen -> !chosen.equals(GIVEN))
                    .map(chosen -> Expense.valueOf(chosen.toUpperCase(Locale.ROOT)));
        }

        private List<String> target() {
            List<String> target = Decisions.list(query, "target", usualTarget());
            if (goal().isPresent() && target.isEmpty()) {
                throw new BadInput("The agents have nothing to meet. Add a target.");
            }
            return target;
        }

        PlanReport day() {
            Timetable periods = Timetable.of(file, null, null, goal().isPresent() ? List.of(TeamSize.KEY) : List.of());
            AboutModel about = promises.about(periods.model(), target(), messages::add);
            PlanReport.Request request = new PlanReport.Request(
                    goal(),
                    promises.read(target(), about, solver),
                    Decisions.assumption(query),
                    shrinkage(),
                    false,
                    false,
                    Voice.PAGE);
            try {
                return new DayPlan(about, periods, request).report(solver);
            } catch (InputException e) {
                throw periods.model().explain(e);
            }
        }

        /** The day with the agents that the model has now, to set beside a plan. */
        Optional<PlanReport> present(PlanReport plan) {
            return goal().isEmpty() ? Optional.empty() : DayPlan.asGiven(file, plan, solver);
        }

        boolean isErlang() {
            return goal().orElseThrow() == Expense.SERVERS && Headcounts.takes(games.get(0));
        }

        StaffReport erlang() {
            AboutModel about = promises.about(file.model(), target(), messages::add);
            return new StaffReport(
                    about,
                    new Headcounts(about.game(), promises.read(target(), about, solver)),
                    shrinkage().orElse(null));
        }

        TeamSize.Found team() {
            AboutModel about = promises.about(file.model(), target(), messages::add);
            Optimizer optimizer =
                    Optimizer.minimizing(goal().orElseThrow()).withAssumption(Decisions.assumption(query));
            return new TeamSize(about, optimizer, promises.read(target(), about, solver), solver, query.otherShapes())
                    .search(file);
        }
    }
}
