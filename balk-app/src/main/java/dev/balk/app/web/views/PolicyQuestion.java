package dev.balk.app.web.views;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.Servers;
import dev.balk.app.output.decision.OptimizeReport;
import dev.balk.app.output.decision.PolicyDigest;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.app.questions.Levers;
import dev.balk.app.questions.PolicySearch;
import dev.balk.app.questions.Range;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.decision.Expense;
import dev.balk.decision.Objective;
import dev.balk.decision.Optimizer;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Which policy is best? It is what {@code balk optimize} answers. */
final class PolicyQuestion implements Question {
    static final int MOST_POLICIES = 5_000;

    @Override
    public Optional<String> whyNot(ModelFile file) {
        return Optional.of(Decisions.ONLY_PERIODS).filter(reason -> file.needsItsPeriods());
    }

    @Override
    public void choices(Json json, Scenario scenario) {
        new Asked(scenario).choices(json);
    }

    @Override
    public Answer answer(Scenario scenario) {
        Set<String> messages = Decisions.messages();
        Asked asked = new Asked(scenario);
        OptimizeReport report = asked.report(messages::add);
        Answer answer = Decisions.answer(PolicyDigest.of(report, scenario.file()), messages)
                .caution(Decisions.periodsNote(scenario))
                .caution(asked.namesMoney(report) ? Decisions.moneyNote(scenario.file()) : "")
                .caution(
                        asked.earnsNothing(report)
                                ? "Nothing is charged, so no policy earns anything. Give the model a price, or add it"
                                        + " to what may change."
                                : "")
                .download("policies.csv", "These policies as CSV");
        return answer.extra(json ->
                json.put("model", Decisions.improved(report, scenario.file())).put("usual", asked.usual()));
    }

    @Override
    public byte[] download(Scenario scenario, String file) {
        return Reply.written(Format.CSV, new Asked(scenario).report(message -> {}));
    }

    /** The options of the view, and for those that are not given, the ones that suit the model. */
    private static final class Asked {
        private final Scenario scenario;
        private final ModelFile file;
        private final Game game;
        private final List<Range> levers;
        private final Promises promises;

        Asked(Scenario scenario) {
            this.scenario = scenario;
            file = scenario.file().withoutPeriods();
            Model model = file.model();
            game = model.game();
            levers = new Levers(file).all();
            promises = new Promises(model, List.of(game), scenario.query(), true);
        }

        boolean namesMoney(OptimizeReport report) {
            return !game.everyoneJoins() && (seeks("welfare") || seeks("profit") || variesPrice(report));
        }

        boolean earnsNothing(OptimizeReport report) {
            return seeks("profit")
                    && report.ranking().best().isPresent()
                    && !variesPrice(report)
                    && !Servers.cost(game)
                    && game.customers().stream().allMatch(each -> each.price().isZero());
        }

        private boolean seeks(String goal) {
            return scenario.query().get("goal").orElseGet(this::usualGoal).equals(goal);
        }

        private static boolean variesPrice(OptimizeReport report) {
            return report.ranking().best().stream()
                    .flatMap(best -> report.grid().assignments(best.values()).stream())
                    .anyMatch(each -> each.contains("price="));
        }

        private Map<String, String> goals() {
            Map<String, String> goals = new LinkedHashMap<>();
            // The usual one comes first.
            goals.put(usualGoal(), "");
            goals.put("welfare", "Most welfare");
            goals.put("profit", "Most profit");
            goals.put("throughput", "Most served");
            goals.put("servers", "Fewest servers");
            if (Servers.cost(game)) {
                goals.put("cost", "Least cost");
            }
            return goals;
        }

        // Where a team costs nothing the largest would win, so the question is how few will do.
        private String usualGoal() {
            boolean costs = Servers.cost(game);
            if (game.everyoneJoins()) {
                return costs ? "cost" : "servers";
            }
            if (costs) {
                return game.price().signum() > 0 ? "profit" : "welfare";
            }
            return Servers.levels(game).anyMatch(level -> level.servers() > 1) ? "servers" : "welfare";
        }

        private boolean usuallySaves() {
            return List.of("servers", "cost").contains(usualGoal());
        }

        private String usualRequirement() {
            if (!usuallySaves()) {
                return "";
            }
            return game.everyoneJoins() ? promises.usual("serviceLevel", "meanTime") : promises.usual("balkFraction");
        }

        private String usualChange() {
            List<String> order = List.of("service.2.above", usuallySaves() ? ".servers" : "price", "");
            if (game.everyoneJoins()) {
                // No switch point helps a service level as the size of the first team does.
                order = List.of(".servers", "");
            } else if (!usuallySaves() && !Servers.cost(game) && !waitsForAQueue()) {
                // Service that costs nothing is best called at once, which needs no search.
                order = List.of("price", "");
            }
            return order.stream()
                    .flatMap(ending ->
                            levers.stream().filter(range -> range.path().endsWith(ending)))
                    .map(range -> range.path() + "=" + range.numbers())
                    .findFirst()
                    .orElse("");
        }

        private boolean waitsForAQueue() {
            List<Level> levels = game.service().levels().orElseThrow();
            return levels.size() > 1
                    && levels.get(0).servers() == 0
                    && levels.get(1).above().orElse(0) > 0;
        }

        Map<String, String> usual() {
            return Map.of("goal", usualGoal(), "change", usualChange(), "require", usualRequirement());
        }

        void choices(Json json) {
            promises.choices(json);
            json.put("goals", goals())
                    .put("decide", !game.everyoneJoins())
                    .put("usual", usual())
                    .objects(
                            "levers",
                            levers,
                            range -> json.put("key", range.path() + "=")
                                    .put("label", label(range))
                                    .put("usual", range.numbers())
                                    .put("unit", range.unit()));
        }

        private String label(Range range) {
            return Words.capitalized(KeyWords.inSentence(range.path(), game));
        }

        OptimizeReport report(Consumer<String> messages) {
            Query query = scenario.query();
            String goal = Decisions.oneOf(query, "goal", goals().keySet(), usualGoal(), "what is best")
                    .toUpperCase(Locale.ROOT);
            Optimizer optimizer = goal.equals("SERVERS") || goal.equals("COST")
                    ? Optimizer.minimizing(Expense.valueOf(goal))
                    : Optimizer.maximizing(Objective.valueOf(goal));
            ModelGrid grid = grid(Decisions.list(query, "change", usualChange()));
            List<String> required = Decisions.list(query, "require", usualRequirement());
            AboutModel about = promises.about(grid.typical(), required, messages);
            Solver solver = Decisions.solver(scenario);
            return PolicySearch.of(
                    about,
                    grid,
                    optimizer.withAssumption(Decisions.assumption(query)),
                    promises.read(required, about, solver),
                    solver,
                    query.otherShapes());
        }

        private ModelGrid grid(List<String> changes) {
            if (changes.isEmpty()) {
                throw new BadInput(
                        "Nothing may change yet, so there is only the present policy. Add something to change.");
            }
            List<Range> ranges = changes.stream().map(this::range).toList();
            if (ranges.stream().map(Range::path).distinct().count() < ranges.size()) {
                throw new BadInput("One thing is listed twice among those that may change. Remove one.");
            }
            if (ranges.stream().mapToDouble(Range::size).reduce(1, (a, b) -> a * b) > MOST_POLICIES) {
                throw new BadInput("The page tries up to " + Words.count(MOST_POLICIES)
                        + " policies, and these ranges make more. Take larger steps or narrower ranges.");
            }
            return ModelGrid.of(file, ranges.stream().map(Range::variation).toList());
        }

        private Range range(String change) {
            String[] sides = change.split("=", 2);
            Range lever = levers.stream()
                    .filter(range -> range.path().equals(sides[0]))
                    .findFirst()
                    .orElseThrow(
                            () -> new BadInput("One of the things that may change is not in this model. Remove it."));
            return sides.length == 1 ? lever : lever.withNumbers("“" + label(lever) + "”", sides[1]);
        }
    }
}
