package dev.balk.testing;

import dev.balk.InputException;
import dev.balk.chain.QueueModel;
import dev.balk.chain.kinds.QueueModels;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Strategy;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Named;

/** Small seeded games of every kind whose server has a state, under every kind of information. */
public final class ServerGames {
    private final Random random;

    public ServerGames(long seed) {
        random = new Random(seed);
    }

    /** So many games of each kind, all with room for at most so many. */
    public Stream<Named<List<Game>>> kinds(int each, int room) {
        Map<String, Supplier<Game>> kinds = new LinkedHashMap<>();
        kinds.put("hysteresis, start-up and cool-down", this::lagging);
        kinds.put("set-up time or an N-policy", this::sleeping);
        kinds.put("batches", this::batches);
        kinds.put("stock", this::stock);
        kinds.put("breakdowns", this::breakdowns);
        kinds.put("any modes and switches", this::anyModes);
        return kinds.entrySet().stream()
                .map(kind -> Named.of(
                        kind.getKey(),
                        Stream.generate(() -> finished(kind.getValue().get(), room))
                                .filter(ServerGames::valid)
                                .limit(each)
                                .toList()));
    }

    private Game finished(Game game, int room) {
        Information information = switch (random.nextInt(8)) {
            case 0 -> Information.NONE;
            case 1 -> Information.LEVEL;
            case 2 -> Information.announceAbove(List.of(random.nextInt(2), 2 + random.nextInt(2)));
            case 3, 4 -> Information.COUNT;
            default -> Information.FULL;
        };
        Game told = game.withInformation(information).withPrice(random.nextInt(4) == 0 ? between(-0.5, 1) : 0);
        return room == 0 ? told : told.withRoom(room - random.nextInt(2));
    }

    private static boolean valid(Game game) {
        try {
            return !game.isPlain() && QueueModels.of(game).choices() > 0;
        } catch (InputException refused) {
            return false;
        }
    }

    private BigFraction between(double low, double high) {
        return BigFraction.of(Math.round(997 * (low + (high - low) * random.nextDouble())), 997);
    }

    private Game with(List<Level> levels) {
        return Game.of(between(0.4, 2.8), Service.ofLevels(levels), between(1.2, 4.2));
    }

    private Level lags(Level level, int leastUntil) {
        Level lagging = level.withUntil(random.nextInt(leastUntil, level.firstCount()));
        lagging = random.nextBoolean() ? lagging.withStartup(between(0.1, 1.5)) : lagging;
        return random.nextInt(3) == 0 ? lagging.withCooldown(between(0.2, 3)) : lagging;
    }

    private Game lagging() {
        Level first = Level.of(1).withServers(random.nextInt(4) == 0 ? 2 : 1);
        Level second = first.next(1 + random.nextInt(4));
        second = lags(random.nextBoolean() ? second.withRate(between(1.5, 3)) : second.withServers(3), 0);
        return random.nextInt(4) > 0
                ? with(List.of(first, second))
                : with(List.of(
                        first,
                        second,
                        lags(
                                second.next(second.firstCount()).withRate(between(2, 4)),
                                second.until().orElseThrow())));
    }

    private Game sleeping() {
        Level awake =
                Level.of(between(1, 2)).withServers(1 + random.nextInt(3) / 2).withAbove(random.nextInt(4));
        return with(List.of(Level.idle(), lags(awake, 0))).withReward(between(2, 6));
    }

    private Game batches() {
        Level serving = Level.of(between(0.5, 1.2)).withAbove(random.nextInt(3));
        serving = random.nextInt(4) == 0 ? serving.withBatchOfAll() : serving.withBatch(2 + random.nextInt(2));
        return with(List.of(
                random.nextBoolean() ? Level.idle() : Level.of(0.5),
                random.nextBoolean() ? serving : lags(serving, 0)));
    }

    private Game stock() {
        int stock = 1 + random.nextInt(3);
        Level making = Level.of(1).withBatch(1 + random.nextInt(4) / 3).withAbove(random.nextInt(-stock, 3));
        return with(List.of(Level.idle(), lags(making, -stock)))
                .withStock(stock)
                .withArrivalRate(between(0.4, 1.4));
    }

    private Game breakdowns() {
        return (random.nextBoolean()
                        ? lagging()
                        : with(List.of(Level.of(1), Level.of(between(1.5, 3)).withAbove(3))))
                .withModes(List.of(Mode.named("working"), Mode.named("broken").withService(Service.none())))
                .withSwitches(List.of(
                        Switch.of("working", "broken")
                                .withRate(between(0.05, 0.5))
                                .withEvicts(random.nextBoolean()),
                        Switch.of("broken", "working").withTime(between(0.2, 1.5))));
    }

    private Game anyModes() {
        int modes = 2 + random.nextInt(2);
        List<Switch> switches = new ArrayList<>();
        for (int i = 0; i < modes + random.nextInt(3); i++) {
            Switch move = Switch.of("m" + i % modes, "m" + (i < modes ? (i + 1) % modes : random.nextInt(modes)));
            move = switch (random.nextInt(5)) {
                case 0 -> move.withAbove(random.nextInt(4));
                case 1 -> move.withAtMost(random.nextInt(3));
                default -> move;
            };
            switches.add(
                    switch (random.nextInt(5)) {
                        case 0 -> move;
                        case 1 -> move.withAfterService(between(0.2, 1));
                        default -> move.withRate(between(0.1, 2)).withEvicts(random.nextInt(5) == 0);
                    });
        }
        return (random.nextInt(3) == 0 ? lagging() : with(List.of(Level.of(between(0.8, 2)))))
                .withModes(IntStream.range(0, modes).mapToObj(this::mode).toList())
                .withSwitches(switches);
    }

    private Mode mode(int number) {
        Mode mode = Mode.named("m" + number);
        mode = random.nextInt(3) == 0 ? mode.withShownAs("m0") : mode;
        mode = random.nextInt(3) == 0 ? mode.withArrivalRate(between(0.3, 3)) : mode;
        return switch (random.nextInt(6)) {
            case 0 -> mode.withService(Service.none());
            case 1 ->
                mode.withService(
                        Service.ofLevels(List.of(Level.of(between(0.3, 1)).withServers(2))));
            case 2 -> mode.withService(Service.of(between(0.3, 1)).above(2, between(1, 2)));
            default -> mode;
        };
    }

    /** Probabilities on each signal on which joining might pay. Some are 0 and many are 1. */
    public double[] probabilities(QueueModel model) {
        return IntStream.range(0, model.choices())
                .map(signal -> Math.min(8, Math.max(0, random.nextInt(-3, 16))))
                .mapToDouble(eighths -> eighths / 8.0)
                .toArray();
    }

    public Strategy strategy(Game game) {
        QueueModel model = QueueModels.of(game);
        return model.strategy(probabilities(model));
    }
}
