package dev.balk.testing;

import dev.balk.Progress;
import dev.balk.chain.birthdeath.Admission;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reference answers, from files that each state their method. */
public final class Cases {
    /** The case study of Burnetas and Dimitrakopoulos. */
    public static final Game PAPER = Game.of(3, Service.of(2).above(23, 5), 8.5);

    private Cases() {}

    /** Work with no time for near ties and no listener. */
    public static Admission admission(Game game, Strategy strategy) {
        return Admission.of(game, QueueModels.withThresholds(game).signals(), strategy);
    }

    public static Work work(int threads) {
        return new Work(threads, Duration.ZERO, Progress.NONE);
    }

    public static JsonNode file(String name) {
        return JsonMapper.builder()
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build()
                .readTree(Cases.class.getResourceAsStream("/cases/" + name + ".json"));
    }

    public static Stream<Named<JsonNode>> in(String name) {
        return file(name)
                .get("cases")
                .valueStream()
                .map(c -> Named.of(c.path("name").asString(c.get("model").toString()), c));
    }

    public static Game game(JsonNode model) {
        Game game =
                Game.of(number(model.get("arrivalRate")), service(model.get("service")), number(model.get("reward")));
        game = model.has("price") ? game.withPrice(number(model.get("price"))) : game;
        game = model.has("capacityCost") ? game.withCapacityCost(number(model.get("capacityCost"))) : game;
        game = model.has("switchCost") ? game.withSwitchCost(number(model.get("switchCost"))) : game;
        game = model.has("information") ? game.withInformation(information(model.get("information"))) : game;
        return model.has("waitingCost") ? game.withWaitingCost(number(model.get("waitingCost"))) : game;
    }

    public static BigFraction number(JsonNode node) {
        String text = node.asString();
        return text.contains("/") ? BigFraction.parse(text) : Rationals.of(new BigDecimal(text));
    }

    public static List<BigFraction> numbers(JsonNode list) {
        return list.valueStream().map(Cases::number).toList();
    }

    private static Information information(JsonNode node) {
        return node.isObject()
                ? Information.announceAbove(node.get("announceAbove")
                        .valueStream()
                        .map(JsonNode::asInt)
                        .toList())
                : node.asString().equals("none") ? Information.NONE : Information.LEVEL;
    }

    private static Service service(JsonNode node) {
        if (!node.isArray()) {
            return Service.of(number(node));
        }
        if (!node.get(0).isObject()) {
            return Service.ofRates(numbers(node));
        }
        List<Level> levels = new ArrayList<>();
        Level level = Level.of(1);
        for (JsonNode given : node) {
            level = given.has("rate") ? level.withRate(number(given.get("rate"))) : level;
            level = given.has("above") ? level.withAbove(given.get("above").asInt()) : level;
            level = given.has("servers")
                    ? level.withServers(given.get("servers").asInt())
                    : level;
            level = given.has("cost") ? level.withCost(number(given.get("cost"))) : level;
            levels.add(level);
        }
        return Service.ofLevels(levels);
    }
}
