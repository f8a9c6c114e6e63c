package dev.balk.chain.rules;

import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far along the counts the server changes, under any belief.
 *
 * @param lastRule the count, 0 or more, above which no rule of the server changes
 * @param batch the largest batch that is not everyone
 * @param formula whether a rate goes on changing past the last rule
 */
public record Horizon(int lastRule, int servers, int batch, boolean formula) {
    /** Any count past every limit will do. */
    static final int FAR = 100_000_000;

    public static Horizon of(Game game) {
        int lastRule = 0;
        int servers = 1;
        int batch = 1;
        for (Game version : game.versions()) {
            lastRule = IntStream.concat(
                            Stream.concat(version.service().levels().orElseThrow().stream(), ofModes(version))
                                    .mapToInt(level -> level.firstCount() - 1),
                            version.switches().stream()
                                    .flatMapToInt(move -> IntStream.of(
                                            move.above().orElse(0),
                                            move.atMost().orElse(0))))
                    .reduce(lastRule, Math::max);
            for (Level level : inUse(version)) {
                servers = Math.max(servers, level.servers());
                batch = level.servers() == 0 || level.takesAll() ? batch : Math.max(batch, level.batch());
            }
        }
        return new Horizon(Math.min(FAR, lastRule), Math.min(FAR, servers), Math.min(FAR, batch), game.hasFormula());
    }

    /** The count above which the rates do not change either. */
    public int lastChange() {
        return formula ? FAR : lastRule;
    }

    /** Whether those behind a customer never matter, since no rule tells positive counts apart and they cause no switch. */
    public boolean aheadAloneMatters(Game game) {
        return lastChange() == 0
                && (servers == 1
                        || game.versions().stream()
                                .flatMap(version -> version.switches().stream())
                                .allMatch(move -> move.afterService().isEmpty()));
    }

    /** Whether any service takes several at once. */
    public static boolean hasBatches(Game game) {
        return game.versions().stream()
                .flatMap(version -> inUse(version).stream())
                .anyMatch(level -> level.servers() > 0 && level.batch() > 1);
    }

    /** The levels that can be the ones to serve, if only with no servers. */
    static List<Level> inUse(Game version) {
        boolean ownServes = version.modes().isEmpty()
                || version.modes().stream().anyMatch(mode -> mode.service().isEmpty());
        return Stream.concat(
                        ownServes ? version.service().levels().orElseThrow().stream() : Stream.empty(),
                        ofModes(version))
                .toList();
    }

    private static Stream<Level> ofModes(Game version) {
        return version.modes().stream()
                .map(Mode::service)
                .flatMap(service -> service.stream().flatMap(each -> each.levels().orElseThrow().stream()));
    }

    /** A count up to which the states must be listed, for all that can occur up to this one to be among them. */
    public int past(int count) {
        return Math.max(count, lastRule + 1) + batch + 1;
    }
}
