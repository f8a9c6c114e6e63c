package dev.balk.app.questions;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.ModelGrid;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What an operator may change in a model, and the values that are worth trying for each. */
public final class Levers {
    private static final Pattern OF_LEVEL = Pattern.compile("(?:modes\\.(\\d+)\\.)?service\\.(\\d+)\\.(\\w+)");
    private static final Pattern OWN_CHOICE = Pattern.compile(
            "(customers\\.\\d+\\.)?(price|information\\.announceAbove\\.\\d+)|room|stock|parameters\\..*"
                    + "|switches\\.\\d+\\.(above|atMost)"
                    + "|(modes\\.\\d+\\.)?service\\.\\d+\\.(above|servers|until|startup|cooldown|rate|serviceTime|batch)");
    // A team up to this size is tried from one server on.
    private static final int SMALL_TEAM = 40;
    private static final double MOST_LOAD = 1e6;
    private static final double WIDEST = 500;
    private static final int MOST_COMPARED = 50;
    // In a spread without an end, few rewards are more than this many standard deviations above the mean.
    private static final int DEVIATIONS = 3;

    private final ModelFile file;
    private final Game game;

    public Levers(ModelFile file) {
        this.file = file;
        game = file.model().game();
    }

    /** Gives its usual range to each {@code --vary} that is a key alone. */
    public static List<String> complete(ModelFile file, List<String> variations) {
        return variations.stream()
                .map(each -> each.contains("=")
                        ? each
                        : new Levers(file)
                                .range(each.strip())
                                .orElseThrow(() -> Value.ofOption("--vary", each)
                                        .refuse("the model gives it no number to vary around. Give its values, as in "
                                                + Echo.value(each.strip()) + "=1:5:0.5."))
                                .variation())
                .toList();
    }

    /** The keys that are the operator's to choose, and that make a difference. */
    public List<Range> all() {
        Set<String> paths = new LinkedHashSet<>();
        int levels = file.fields().stream().anyMatch(field -> field.path().startsWith("service."))
                ? levels(game.service()).size()
                : 0;
        for (int level = 1; level <= levels; level++) {
            for (String key : List.of("above", "servers", "until", "cooldown")) {
                paths.add("service." + level + "." + key);
            }
        }
        paths.add("price");
        file.fields().stream()
                .map(Field::path)
                .filter(OWN_CHOICE.asMatchPredicate())
                .forEach(paths::add);
        return paths.stream()
                .flatMap(path -> range(path).stream())
                .filter(this::matters)
                .toList();
    }

    /** Whether the values make different games. The beliefs may each set a key, and then its own value is never used. */
    public boolean matters(Range range) {
        Set<List<Game>> found = new HashSet<>();
        ModelGrid grid = ModelGrid.of(file, List.of(range.variation()));
        for (long point = 0; point < Math.min(grid.sweep().size(), MOST_COMPARED) && found.size() < 2; point++) {
            grid.modelAt(grid.sweep().values(point))
                    .ifPresent(model -> found.add(model.game().versions()));
        }
        return found.size() > 1;
    }

    /** Empty if the model gives nothing to go by. */
    public Optional<Range> range(String path) {
        Matcher ofLevel = OF_LEVEL.matcher(path);
        if (ofLevel.matches()) {
            List<Level> levels = levels(ofLevel.group(1));
            int index = ofLevel.group(2).length() > 4 ? -1 : Integer.parseInt(ofLevel.group(2)) - 1;
            if (index < 0 || index >= levels.size()) {
                return Optional.empty();
            }
            return switch (ofLevel.group(3)) {
                case "servers" -> servers(path, levels, index);
                case "above" -> above(path, levels, index);
                case "until" -> until(path, levels, index);
                case "cooldown" -> cooldown(path);
                default -> around(path);
            };
        }
        return path.matches("(customers\\.\\d+\\.)?price") ? price(path) : around(path);
    }

    private List<Level> levels(@Nullable String mode) {
        if (mode == null) {
            return levels(game.service());
        }
        return IntStream.range(0, game.modes().size())
                .filter(index -> mode.equals(Integer.toString(index + 1)))
                .mapToObj(index -> game.modes().get(index).service())
                .flatMap(Optional::stream)
                .flatMap(service -> levels(service).stream())
                .toList();
    }

    private static List<Level> levels(Service service) {
        return service.levels().orElseThrow();
    }

    /** The team that a load needs is within a few square roots of it. */
    private Optional<Range> servers(String path, List<Level> levels, int index) {
        Level level = levels.get(index);
        if (level.servers() == 0) {
            return Optional.empty();
        }
        double load = Math.min(
                MOST_LOAD, game.arrivalRate().doubleValue() / level.rate().doubleValue() / level.batch());
        double reach = Math.min(3 * Math.sqrt(load), WIDEST);
        long high = (long) Math.ceil(load + reach) + 1;
        long low = high <= SMALL_TEAM ? 1 : (long) (load - reach);
        if (level.servers() > low - SMALL_TEAM && level.servers() < high + SMALL_TEAM) {
            low = Math.min(low, level.servers());
            high = Math.max(high, level.servers() + 2L);
        }
        long fewest =
                Math.min(level.servers(), index == 0 ? 1 : levels.get(index - 1).servers());
        return Optional.of(Range.every(path, Math.max(1, Math.min(high, Math.max(fewest, low))), high));
    }

    private static Optional<Range> above(String path, List<Level> levels, int index) {
        if (index == 0) {
            return Optional.empty();
        }
        Level level = levels.get(index);
        int own = level.above().orElseThrow();
        // Servers who are called before the others are all busy have nothing to do.
        int low = Math.max(
                Math.max(levels.get(index - 1).firstCount(), level.until().orElse(0)),
                levels.get(index - 1).servers());
        double high = index + 1 < levels.size()
                ? levels.get(index + 1).above().orElseThrow() - 1
                : Math.max(1.5 * own, own + 5.0);
        return Optional.of(Range.between(path, Math.min(low, own), high, true, ""));
    }

    private Optional<Range> until(String path, List<Level> levels, int index) {
        return index == 0
                ? Optional.empty()
                : Optional.of(Range.between(
                        path,
                        index == 1 ? game.lowestCount() : levels.get(index - 1).firstCount(),
                        levels.get(index).above().orElseThrow(),
                        true,
                        ""));
    }

    private Optional<Range> cooldown(String path) {
        return Stream.of(path, path.replace("cooldown", "startup"))
                .flatMap(key -> file.field(key).stream())
                .filter(field -> amount(field) > 0)
                .findFirst()
                .map(field -> {
                    BigFraction step = Rationals.of(Range.roundStep(amount(field) / 2));
                    return new Range(path, BigFraction.ZERO, step.multiply(4), step, field.unit());
                });
    }

    /** Up to where nearly nobody would join an empty queue. */
    private Optional<Range> price(String path) {
        double own = file.field(path).map(Levers::amount).orElse(0.0);
        double top = highestReward(game).doubleValue();
        return top <= 0
                ? around(path)
                : Optional.of(Range.between(path, Math.min(0, own), Math.max(top, own), false, ""));
    }

    /** The highest of any class under any belief, or for a spread without an end, one that few are above. */
    public static BigFraction highestReward(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.customers().stream())
                .map(Customers::reward)
                .filter(reward -> !reward.isNone())
                .map(reward -> Rationals.of(reward.mean()
                        .add(
                                reward.cv().isZero()
                                        ? reward.scale()
                                        : reward.scale().multiply(reward.cv()).multiply(DEVIATIONS))))
                .max(Comparator.comparingDouble(BigFraction::doubleValue))
                .orElse(BigFraction.ZERO);
    }

    private Optional<Range> around(String path) {
        return file.field(path).filter(field -> amount(field) != 0).map(field -> {
            double value = amount(field);
            double reach = Math.max(Math.abs(value) / 2, field.count() ? 3 : 0);
            double low = field.count() ? Math.max(1, value - reach) : value - reach;
            return Range.between(path, low, value + reach, field.count(), field.unit());
        });
    }

    private static double amount(Field field) {
        return field.amount().map(BigFraction::doubleValue).orElse(0.0);
    }
}
