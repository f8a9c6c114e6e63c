package dev.balk.testing;

import static dev.balk.testing.Cases.number;

import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.ServerState;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads the reference games whose server has a state. */
public final class ServerCases {
    private ServerCases() {}

    public static Game game(JsonNode model) {
        Game game = Game.of(
                        number(model.get("arrivalRate")), service(model.path("service")), number(model.get("reward")))
                .withStock(model.path("stock").asInt(0))
                .withInformation(information(model.path("information")))
                .withModes(
                        model.path("modes").valueStream().map(ServerCases::mode).toList())
                .withSwitches(model.path("switches")
                        .valueStream()
                        .map(ServerCases::move)
                        .toList());
        return model.has("room") ? game.withRoom(model.get("room").asInt()) : game;
    }

    /** The state of the server that an entry of a strategy is for. */
    public static ServerState server(JsonNode entry) {
        ServerState server = ServerState.UNSEEN;
        server = entry.has("mode") ? server.withMode(entry.get("mode").asString()) : server;
        server = entry.has("level") ? server.withLevel(entry.get("level").asInt()) : server;
        return entry.has("starting") ? server.withStarting(entry.get("starting").asBoolean()) : server;
    }

    private static Information information(JsonNode node) {
        if (node.isObject()) {
            return Information.announceAbove(
                    node.get("announceAbove").valueStream().map(JsonNode::asInt).toList());
        }
        return node.asString("").equals("count") ? Information.COUNT : Information.FULL;
    }

    private static Service service(JsonNode node) {
        if (node.isMissingNode() || node.isNumber()) {
            return node.asDouble(0) == 0 ? Service.none() : Service.of(number(node));
        }
        List<Level> levels = new ArrayList<>();
        Level level = Level.of(1);
        for (JsonNode given : node.isArray() ? node : List.of(node)) {
            level = given.has("above") ? level.next(given.get("above").asInt()) : level;
            level = given.has("rate") ? level.withRate(number(given.get("rate"))) : level;
            level = given.has("servers")
                    ? level.withServers(given.get("servers").asInt())
                    : level;
            level = given.has("until") ? level.withUntil(given.get("until").asInt()) : level;
            level = given.has("startup") ? level.withStartup(number(given.get("startup"))) : level;
            if (given.has("batch")) {
                level = given.get("batch").isNumber()
                        ? level.withBatch(given.get("batch").asInt())
                        : level.withBatchOfAll();
            }
            levels.add(level);
        }
        return Service.ofLevels(levels);
    }

    private static Mode mode(JsonNode node) {
        Mode mode = Mode.named(node.get("name").asString());
        mode = node.has("service") ? mode.withService(service(node.get("service"))) : mode;
        mode = node.has("arrivalRate") ? mode.withArrivalRate(number(node.get("arrivalRate"))) : mode;
        return node.has("shownAs") ? mode.withShownAs(node.get("shownAs").asString()) : mode;
    }

    private static Switch move(JsonNode node) {
        Switch move = Switch.of(node.get("from").asString(), node.get("to").asString())
                .withEvicts(node.path("evicts").asBoolean(false));
        move = node.has("above") ? move.withAbove(node.get("above").asInt()) : move;
        move = node.has("atMost") ? move.withAtMost(node.get("atMost").asInt()) : move;
        move = node.has("rate") ? move.withRate(number(node.get("rate"))) : move;
        move = node.has("time") ? move.withTime(number(node.get("time"))) : move;
        return node.has("afterService") ? move.withAfterService(number(node.get("afterService"))) : move;
    }
}
