package dev.balk.app.web.views;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartedModel;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.format.Json;
import dev.balk.app.questions.Levers;
import dev.balk.app.questions.Range;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Query;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What if it changes? The outcomes as one value of the model varies, or a map over two. */
final class ChangeQuestion implements SteadyQuestion {
    private static final int STEPS = 20;
    private static final int DIAGRAM_STEPS = 200;

    /** The words for each key that has a number, written or not. */
    private static Map<String, String> keys(Scenario scenario) {
        Game game = scenario.charted().model().game();
        Map<String, String> keys = new LinkedHashMap<>();
        for (Field field : scenario.file().fields()) {
            if (field.amount().isPresent() && !field.path().equals("version")) {
                keys.put(field.path(), KeyWords.label(field, game));
            }
        }
        Stream.of("service.1.servers", "price")
                .filter(path -> scenario.file().field(path).isEmpty())
                .filter(path -> path.equals("price")
                        ? !game.everyoneJoins()
                        : game.modes().isEmpty())
                .forEach(path ->
                        keys.put(path, KeyWords.label(new Field(path, "", Optional.empty(), "", false), game)));
        return keys;
    }

    private static boolean shows(Scenario scenario, ChartKind kind) {
        return scenario.query().get("chart").equals(Optional.of(kind.toString()));
    }

    private static String key(Scenario scenario) {
        List<String> usual = shows(scenario, ChartKind.DIAGRAM)
                ? List.of("reward", "patience", "acceptedWait", "arrivalRate")
                : List.of("arrivalRate");
        Map<String, String> keys = keys(scenario);
        return scenario.query()
                .get("vary")
                .or(() -> Stream.concat(usual.stream(), keys.keySet().stream())
                        .filter(keys::containsKey)
                        .findFirst())
                .orElseThrow();
    }

    @Override
    public void choices(Json json, Scenario scenario) {
        String key = key(scenario);
        Optional<Range> usual = new Levers(scenario.file()).range(key);
        json.put("keys", keys(scenario))
                .put("key", key)
                .put("from", usual.map(range -> Rationals.format(range.from())))
                .put("to", usual.map(range -> Rationals.format(range.to())));
    }

    @Override
    public Answer answer(Scenario scenario) {
        ChartedModel charted = scenario.charted();
        Query query = scenario.query();
        if (shows(scenario, ChartKind.HEATMAP)) {
            Chart map = ChartKind.HEATMAP.describe(
                    charted, query.without("from", "to").options());
            return SteadyQuestion.begin(
                            scenario, map.title() + ". " + map.notes().get(0))
                    .caution(map.undecided() ? OutcomeQuestion.UNDECIDED : "")
                    .chart(map);
        }
        String key = key(scenario);
        Trend trend = Trend.of(scenario, variation(scenario, key, STEPS));
        Answer answer =
                SteadyQuestion.begin(scenario, trend.sentence()).extra(json -> json.put("invalid", trend.firstError()));
        trend.summarize(answer);
        if (shows(scenario, ChartKind.DIAGRAM)) {
            boolean given = Stream.of("from", "to", "varyValues")
                    .anyMatch(each -> query.get(each).isPresent());
            List<String> vary = List.of(given ? variation(scenario, key, DIAGRAM_STEPS) : key);
            SteadyQuestion.tryChart(
                    answer,
                    ChartKind.DIAGRAM,
                    charted,
                    query.without("from", "to").options().varying(vary));
        } else {
            trend.charts().forEach(answer::chart);
        }
        return answer;
    }

    @Override
    public Map<String, String> words() {
        return Map.of(
                "--vary: ", "",
                "--vary gives", "that gives",
                "Give other values to --vary", "Give other values");
    }

    /** The key with its values: those that are listed, or about so many steps between two ends, or the usual ones. */
    private static String variation(Scenario scenario, String key, int steps) {
        Query query = scenario.query();
        if (query.get("varyValues").isPresent()) {
            return key + "=" + query.get("varyValues").orElseThrow();
        }
        Optional<Range> usual = new Levers(scenario.file()).range(key);
        if (usual.isPresent() && query.get("from").isEmpty() && query.get("to").isEmpty()) {
            return usual.orElseThrow().variation();
        }
        BigFraction from = end(query, "from", usual.map(Range::from));
        BigFraction to = end(query, "to", usual.map(Range::to));
        if (to.subtract(from).signum() <= 0) {
            throw new BadInput("the values would run from " + Rationals.format(from) + " to " + Rationals.format(to)
                    + ". Give --to a larger number than --from.");
        }
        Field field = ModelGrid.of(scenario.file(), List.of(key + "=" + Rationals.format(to)))
                .field(0);
        BigFraction step = to.subtract(from).divide(steps);
        return new Range(
                        key, from, to, field.count() ? Rationals.of(Math.ceil(step.doubleValue())) : step, field.unit())
                .variation();
    }

    private static BigFraction end(Query query, String option, Optional<BigFraction> usual) {
        return query.get(option)
                .map(text -> Numbers.parse("--" + option, text))
                .or(() -> usual)
                .orElseThrow(
                        () -> new BadInput("the model has no number here to vary around. Give both --from and --to."));
    }
}
