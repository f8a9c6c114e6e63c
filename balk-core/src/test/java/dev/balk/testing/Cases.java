package dev.balk.testing;

import dev.balk.Progress;
import dev.balk.chain.birthdeath.Admission;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Rationals;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import dev.balk.model.Situation;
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
import tools.jackson.databind.node.ObjectNode;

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
        List<Belief> beliefs = model.path("beliefs")
                .valueStream()
                .map(belief -> Belief.of(number(belief.get("chance")), known(edited(model, belief.path("set")))))
                .toList();
        return known(model).withBeliefs(beliefs);
    }

    private static JsonNode edited(JsonNode model, JsonNode set) {
        JsonNode copy = model.deepCopy();
        set.properties().forEach(change -> {
            String[] path = change.getKey().split("\\.", -1);
            JsonNode parent = copy;
            for (int i = 0; i < path.length - 1; i++) {
                parent = parent.isArray() ? parent.get(Integer.parseInt(path[i]) - 1) : parent.get(path[i]);
            }
            ((ObjectNode) parent).set(path[path.length - 1], change.getValue());
        });
        return copy;
    }

    private static Reward reward(JsonNode node) {
        if (!node.isObject()) {
            return node.isMissingNode() || node.isNull() ? Reward.NONE : Reward.of(number(node));
        }
        return switch (node.get("distribution").asString()) {
            case "uniform" -> Reward.uniform(number(node.get("from")), number(node.get("to")));
            case "exponential" -> Reward.exponential(number(node.get("mean")));
            case "gamma" -> Reward.gamma(number(node.get("mean")), number(node.get("cv")));
            default -> Reward.lognormal(number(node.get("mean")), number(node.get("cv")));
        };
    }

    private static CustomerClass customers(JsonNode node) {
        CustomerClass own = CustomerClass.of(node.get("name").asString(), number(node.get("share")));
        own = node.has("reward") ? own.withReward(reward(node.get("reward"))) : own;
        own = node.has("price") ? own.withPrice(number(node.get("price"))) : own;
        own = node.has("waitingCost") ? own.withWaitingCost(number(node.get("waitingCost"))) : own;
        own = node.has("information") ? own.withInformation(information(node.get("information"))) : own;
        return own.withInformed(node.path("informed").asBoolean(false));
    }

    private static Game known(JsonNode model) {
        Service service = model.has("service") ? service(model.get("service")) : Service.none();
        Game game = Game.of(number(model.get("arrivalRate")), service, reward(model.path("reward")));
        game = model.has("abandonAfter") ? game.withAbandonAfter(number(model.get("abandonAfter"))) : game;
        game = model.has("price") ? game.withPrice(number(model.get("price"))) : game;
        game = model.has("capacityCost") ? game.withCapacityCost(number(model.get("capacityCost"))) : game;
        game = model.has("switchCost") ? game.withSwitchCost(number(model.get("switchCost"))) : game;
        game = model.has("holdingCost") ? game.withHoldingCost(number(model.get("holdingCost"))) : game;
        game = model.has("information") ? game.withInformation(information(model.get("information"))) : game;
        game = model.has("room") ? game.withRoom(model.get("room").asInt()) : game;
        game = model.has("waitingCost") ? game.withWaitingCost(number(model.get("waitingCost"))) : game;
        return game.withStock(model.path("stock").asInt(0))
                .withClasses(model.path("customers")
                        .valueStream()
                        .map(Cases::customers)
                        .toList())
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
    public static Situation server(JsonNode entry) {
        Situation state = Situation.ANY;
        state = entry.has("customers")
                ? state.withCustomers(entry.get("customers").asString())
                : state;
        state = entry.has("belief") ? state.withBelief(entry.get("belief").asInt()) : state;
        state = entry.has("mode") ? state.withMode(entry.get("mode").asString()) : state;
        state = entry.has("level") ? state.withLevel(entry.get("level").asInt()) : state;
        state = entry.has("starting") ? state.withStarting(entry.get("starting").asBoolean()) : state;
        return state;
    }

    /** A strategy list for a server with a state. Nobody joins on a signal that is null or left out. */
    public static Strategy strategy(Game game, JsonNode entries) {
        Map<Situation, Strategy> lists = new LinkedHashMap<>();
        for (JsonNode entry : entries) {
            Situation state = server(entry);
            JsonNode join = entry.get("join");
            lists.put(
                    state,
                    Strategy.join(IntStream.range(
                                    0,
                                    Math.max(
                                            join.size(),
                                            game.classes().isEmpty()
                                                    ? game.ranges().size()
                                                    : 0))
                            .mapToObj(i -> join.hasNonNull(i) ? number(join.get(i)) : BigFraction.ZERO)
                            .toList()));
        }
        return lists.containsKey(Situation.ANY) ? lists.get(Situation.ANY) : Strategy.bySituation(lists);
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
            level = given.has("serviceTime")
                    ? level.withRate(number(given.get("serviceTime")).reciprocal())
                    : level;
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
