package dev.balk.testing;

import dev.balk.Progress;
import dev.balk.chain.birthdeath.Admission;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Rationals;
import dev.balk.model.ServerState;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import dev.balk.work.Work;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import tools.jackson.core.json.JsonReadFeature;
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

    /** The game of a model in JSON, whose keys need no quotes, and whose words may have single ones. */
    public static Game game(String model) {
        return game(JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build()
                .readTree(model));
    }

    public static Game game(JsonNode model) {
        Service service = model.has("service") ? service(model.get("service")) : Service.none();
        Game game = Game.of(number(model.get("arrivalRate")), service, number(model.get("reward")));
        game = model.has("price") ? game.withPrice(number(model.get("price"))) : game;
        game = model.has("capacityCost") ? game.withCapacityCost(number(model.get("capacityCost"))) : game;
        game = model.has("switchCost") ? game.withSwitchCost(number(model.get("switchCost"))) : game;
        game = model.has("holdingCost") ? game.withHoldingCost(number(model.get("holdingCost"))) : game;
        game = model.has("information") ? game.withInformation(information(model.get("information"))) : game;
        game = model.has("room") ? game.withRoom(model.get("room").asInt()) : game;
        game = model.has("waitingCost") ? game.withWaitingCost(number(model.get("waitingCost"))) : game;
        return game.withStock(model.path("stock").asInt(0))
                .withModes(model.path("modes").valueStream().map(Cases::mode).toList())
                .withSwitches(
                        model.path("switches").valueStream().map(Cases::move).toList());
    }

    private static Mode mode(JsonNode node) {
        Mode mode = Mode.named(node.get("name").asString());
        mode = node.has("service") ? mode.withService(service(node.get("service"))) : mode;
        mode = node.has("arrivalRate") ? mode.withArrivalRate(number(node.get("arrivalRate"))) : mode;
        mode = node.has("cost") ? mode.withCost(number(node.get("cost"))) : mode;
        return node.has("shownAs") ? mode.withShownAs(node.get("shownAs").asString()) : mode;
    }

    private static Switch move(JsonNode node) {
        Switch move = Switch.of(node.get("from").asString(), node.get("to").asString());
        move = node.has("above") ? move.withAbove(node.get("above").asInt()) : move;
        move = node.has("atMost") ? move.withAtMost(node.get("atMost").asInt()) : move;
        move = node.has("rate") ? move.withRate(number(node.get("rate"))) : move;
        move = node.has("time") ? move.withTime(number(node.get("time"))) : move;
        move = node.has("afterService") ? move.withAfterService(number(node.get("afterService"))) : move;
        return move.withEvicts(node.path("evicts").asBoolean(false));
    }

    /** The state of the server that an entry of a strategy is for. */
    public static ServerState server(JsonNode entry) {
        ServerState state = ServerState.UNSEEN;
        state = entry.has("mode") ? state.withMode(entry.get("mode").asString()) : state;
        state = entry.has("level") ? state.withLevel(entry.get("level").asInt()) : state;
        state = entry.has("starting") ? state.withStarting(entry.get("starting").asBoolean()) : state;
        return state;
    }

    /** A strategy list for a server with a state. Nobody joins on a signal that is null or left out. */
    public static Strategy strategy(Game game, JsonNode entries) {
        Map<ServerState, Strategy> lists = new LinkedHashMap<>();
        for (JsonNode entry : entries) {
            ServerState state = server(entry);
            JsonNode join = entry.get("join");
            lists.put(
                    state,
                    Strategy.join(IntStream.range(
                                    0, Math.max(join.size(), game.ranges().size()))
                            .mapToObj(i -> join.hasNonNull(i) ? number(join.get(i)) : BigFraction.ZERO)
                            .toList()));
        }
        return lists.containsKey(ServerState.UNSEEN) ? lists.get(ServerState.UNSEEN) : Strategy.byServerState(lists);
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
                : Stream.of(Information.FULL, Information.COUNT, Information.LEVEL, Information.NONE)
                        .filter(kind -> kind.toString().equals(node.asString()))
                        .findFirst()
                        .orElseThrow();
    }

    private static Service service(JsonNode node) {
        if (node.isValueNode()) {
            return number(node).isZero() ? Service.none() : Service.of(number(node));
        }
        if (node.isArray() && !node.get(0).isObject()) {
            return Service.ofRates(numbers(node));
        }
        List<Level> levels = new ArrayList<>();
        Level level = Level.of(1);
        for (JsonNode given : node.isArray() ? node : List.of(node)) {
            level = given.has("above") ? level.next(given.get("above").asInt()) : level;
            level = given.has("rate") ? level.withRate(number(given.get("rate"))) : level;
            level = given.has("servers")
                    ? level.withServers(given.get("servers").asInt())
                    : level;
            level = given.has("cost") ? level.withCost(number(given.get("cost"))) : level;
            level = given.has("until") ? level.withUntil(given.get("until").asInt()) : level;
            level = given.has("startup") ? level.withStartup(number(given.get("startup"))) : level;
            level = given.has("cooldown") ? level.withCooldown(number(given.get("cooldown"))) : level;
            JsonNode batch = given.path("batch");
            level = batch.isString()
                    ? level.withBatchOfAll()
                    : batch.isNumber() ? level.withBatch(batch.asInt()) : level;
            levels.add(level);
        }
        return Service.ofLevels(levels);
    }
}
