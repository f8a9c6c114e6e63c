package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import dev.balk.model.Reward.Distribution;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads a reward in each of its forms: as money, a patience or an accepted wait, and as one value, a spread or none. */
public final class Rewards {
    private final Game game;
    private final ModelUnits units;

    /** The game gives the service time that an accepted wait leaves out. */
    Rewards(Game game, ModelUnits units) {
        this.game = game;
        this.units = units;
    }

    /** The reward that a model or a class has, for customers with this waiting cost. */
    Reward of(Section section, BigFraction waitingCost) {
        Key key = section.written(Key.REWARD);
        Value value = section.either(Key.REWARD);
        if (key == null || value == null || isNone(value)) {
            return Reward.NONE;
        }
        Section spread = section.spread(key);
        if (spread == null && value.text().chars().noneMatch(Numerals::isDigit)) {
            throw value.refuse("it is not a number. Give one like 8.5, a spread like "
                    + Objects.requireNonNull(Place.spreadUnder(key)).example + ", or none if everyone joins.");
        }
        Reward given =
                spread == null ? value.checkedBy(() -> Reward.of(amount(value, key, key))) : spread(spread, key, value);
        return value.checkedBy(() -> switch (key) {
            case PATIENCE -> given.times(waitingCost);
            case ACCEPTED_WAIT ->
                given.plus(
                                serviceTime(game)
                                        .orElseThrow(
                                                () -> value.refuse(
                                                        "it is the wait before a service, and no level serves."
                                                                + " Give a level at least 1 server and a rate, or leave this key out so that everyone joins.")))
                        .times(waitingCost);
            default -> given;
        });
    }

    static boolean isNone(Value value) {
        return value.text().equalsIgnoreCase("none");
    }

    /** This spread without the parts that its distribution does not take, which an override could not remove. */
    static Section trimmed(Section spread) {
        return Optional.ofNullable(spread.get(Key.DISTRIBUTION))
                .flatMap(Rewards::distribution)
                .map(distribution -> spread.without(foreign(spread, distribution)))
                .orElse(spread);
    }

    private BigFraction amount(Value value, Key key, Key owner) {
        BigFraction amount = units.read(value, key);
        if (owner == Key.ACCEPTED_WAIT && key.kind == Key.Kind.TIME && amount.signum() < 0) {
            throw value.refuse("a wait cannot be negative. Give 0 or more.");
        }
        return amount;
    }

    /** What a patience has over an accepted wait: the mean service time of the first level that serves, or else of a mode's. */
    public static Optional<BigFraction> serviceTime(Game game) {
        return Stream.concat(Stream.of(game.service()), game.modes().stream().flatMap(mode -> mode.service().stream()))
                .flatMap(service -> service.levels().orElseThrow().stream())
                .filter(level -> level.servers() > 0)
                .map(level -> level.rate().reciprocal())
                .findFirst();
    }

    private Reward spread(Section spread, Key owner, Value whole) {
        String path = whole.key() + ".";
        Value name = spread.required(path, Key.DISTRIBUTION, "Give uniform, exponential, gamma or lognormal.");
        Distribution distribution = distribution(name)
                .orElseThrow(() -> name.refuse("it must be uniform, exponential, gamma or lognormal."
                        + Spelling.nearest(name.text(), List.of(Distribution.values()))
                                .map(meant -> " Did you mean " + word(meant) + "?")
                                .orElse(" For a bell shape, give gamma with a small cv.")));
        List<Key> taken = taken(spread, distribution);
        String takes = "the " + word(distribution) + " distribution takes "
                + taken.stream().map(Key::toString).collect(Collectors.joining(" and "));
        for (Key key : foreign(spread, distribution)) {
            Value extra = spread.get(key);
            if (extra != null) {
                throw extra.refuse(takes + " only. Remove this, or give another distribution.");
            }
        }
        List<BigFraction> parts = taken.stream()
                .map(key -> amount(spread.required(path, key, "Add it, since " + takes + "."), key, owner))
                .toList();
        try {
            return switch (distribution) {
                case UNIFORM -> Reward.uniform(parts.get(0), parts.get(1));
                case EXPONENTIAL -> Reward.exponential(parts.get(0));
                case GAMMA -> Reward.gamma(parts.get(0), parts.get(1));
                case LOGNORMAL -> Reward.lognormal(parts.get(0), parts.get(1));
            };
        } catch (InputException e) {
            Key part = spread.place().named(e.field().substring(e.field().indexOf('.') + 1));
            throw Objects.requireNonNullElse(part == null ? null : spread.get(part), whole)
                    .refuse(e.advice());
        }
    }

    private static List<Key> taken(Section spread, Distribution distribution) {
        List<String> names = switch (distribution) {
            case UNIFORM -> List.of("from", "to");
            case EXPONENTIAL -> List.of("mean");
            case GAMMA, LOGNORMAL -> List.of("mean", "cv");
        };
        return spread.place().keys().stream()
                .filter(key -> names.contains(key.spelling))
                .toList();
    }

    private static List<Key> foreign(Section spread, Distribution distribution) {
        List<Key> taken = taken(spread, distribution);
        return spread.place().keys().stream()
                .filter(key -> key != Key.DISTRIBUTION && !taken.contains(key))
                .toList();
    }

    private static Optional<Distribution> distribution(Value name) {
        return Stream.of(Distribution.values())
                .filter(each -> word(each).equals(Spelling.fold(name.text())))
                .findFirst();
    }

    private static String word(Distribution distribution) {
        return distribution.name().toLowerCase(Locale.ROOT);
    }
}
