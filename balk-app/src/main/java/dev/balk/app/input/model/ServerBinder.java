package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Value;
import dev.balk.app.input.formula.RateFormula;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the server from a draft that is in levels: its service, its modes and the switches between them. */
final class ServerBinder {
    private final Section draft;
    private final ModelUnits units;
    private final Formulas formulas;

    ServerBinder(Section draft, ModelUnits units) {
        this.draft = draft;
        this.units = units;
        formulas = new Formulas(draft, units);
    }

    Service service() {
        if (!draft.list(Key.SERVICE).isEmpty()) {
            return service(draft, "");
        }
        List<Section> modes = draft.list(Key.MODES);
        if (modes.isEmpty()) {
            throw draft.origin().refuse("service is missing. Add a rate, like service: 2, or a list of levels.");
        }
        for (int i = 0; i < modes.size(); i++) {
            if (modes.get(i).list(Key.SERVICE).isEmpty()) {
                throw modes.get(i)
                        .origin()
                        .refuse("modes." + (i + 1) + ".service is missing, and the model has no service for it to use."
                                + " Give one of them a rate, like service: 2, or write service: 0 for none.");
            }
        }
        return Service.none();
    }

    List<Mode> modes() {
        return each(Key.MODES, this::mode);
    }

    List<Switch> switches() {
        return each(Key.SWITCHES, this::move);
    }

    private <T> List<T> each(Key key, BiFunction<Section, String, T> read) {
        List<Section> items = draft.list(key);
        return IntStream.range(0, items.size())
                .mapToObj(i -> read.apply(items.get(i), key + "." + (i + 1) + "."))
                .toList();
    }

    private Service service(Section owner, String path) {
        List<Section> sections = owner.list(Key.SERVICE);
        if (!draft.list(Key.MODES).isEmpty() && isNone(sections)) {
            return Service.none();
        }
        List<Level> levels = new ArrayList<>();
        Level level = null;
        for (Section section : sections) {
            level = level(section, level, path + "service." + (levels.size() + 1) + ".");
            levels.add(level);
        }
        try {
            return Service.ofLevels(levels);
        } catch (InputException e) {
            throw ErrorLocator.explain(owner, path, e);
        }
    }

    // It stays a rate in the draft, so that an override or a slider can move it from 0.
    private boolean isNone(List<Section> levels) {
        return levels.size() == 1 && levels.get(0).values().size() == 1 && isZero(levels.get(0), Key.RATE);
    }

    private boolean isZero(Section section, Key key) {
        Value value = section.get(key);
        return value != null
                && (section.place() != Place.LEVEL || formulas.read(value, "").isEmpty())
                && units.read(value, key).isZero();
    }

    private Level level(Section section, @Nullable Level previous, String path) {
        Level level = previous == null
                ? Scalars.withCount(Level.idle().withServers(1), section.get(Key.ABOVE), Level::withAbove)
                : Scalars.withCount(
                        previous,
                        section.required(
                                path,
                                Key.ABOVE,
                                "Give each level after the first the count above which it is in force."),
                        Level::next);
        level = Scalars.withCount(level, section.get(Key.SERVERS), Level::withServers);
        level = withRate(level, section, path);
        // A formula is tried where its level starts, so that an invalid model is known as one.
        var unused = level.rate();
        level = withBatch(level, section.get(Key.BATCH));
        level = units.with(level, section, Key.COST, Level::withCost);
        level = units.with(level, section, Key.STARTUP, Level::withStartup);
        level = units.with(level, section, Key.COOLDOWN, Level::withCooldown);
        return Scalars.withCount(level, section.get(Key.UNTIL), Level::withUntil);
    }

    private Level withRate(Level level, Section section, String path) {
        if (level.servers() > 0 && level.formula().isEmpty() && level.rate().isZero()) {
            section.required(path, Key.RATE, "Give the first level that has servers a rate or a serviceTime.");
        }
        Value given = section.either(Key.RATE);
        if (given == null) {
            return level;
        }
        if (level.servers() == 0 && section.get(Key.SERVERS) == null) {
            throw given.refuse("this level inherits servers: 0, so nobody would serve at that speed."
                    + " Give it servers, such as servers: 1.");
        }
        if (section.get(Key.RATE) == null) {
            // The library refuses a time of zero as it does a rate of zero.
            return units.with(
                    level,
                    section,
                    Key.SERVICE_TIME,
                    (l, time) -> l.withRate(time.isZero() ? time : time.reciprocal()));
        }
        RateFormula formula = formulas.read(given, path + Key.RATE).orElse(null);
        if (formula != null) {
            return given.checkedBy(
                    () -> formula.usesCount() ? level.withFormula(formula) : level.withRate(formula.at(1)));
        }
        return units.with(level, section, Key.RATE, (l, rate) -> {
            if (rate.isZero()) {
                throw given.refuse("it must be positive. Give a number above 0."
                        + " A level in which nobody serves has servers: 0 and needs no rate.");
            }
            return l.withRate(rate);
        });
    }

    private static Level withBatch(Level level, @Nullable Value batch) {
        if (batch == null || batch.text().chars().anyMatch(Numerals::isDigit)) {
            return Scalars.withCount(level, batch, Level::withBatch);
        }
        if (!batch.text().equalsIgnoreCase("all")) {
            throw batch.refuse("it is the most that one service takes. Give a whole number, or all.");
        }
        return level.withBatchOfAll();
    }

    private Mode mode(Section section, String path) {
        Mode mode = Mode.named(
                Scalars.name(section.required(path, Key.NAME, "Give each mode a name, like name: working.")));
        if (!section.list(Key.SERVICE).isEmpty()) {
            mode = mode.withService(service(section, path));
        }
        mode = units.with(mode, section, Key.ARRIVAL_RATE, Mode::withArrivalRate);
        mode = units.with(mode, section, Key.COST, Mode::withCost);
        Value shownAs = section.get(Key.SHOWN_AS);
        return shownAs == null ? mode : mode.withShownAs(Scalars.name(shownAs));
    }

    private Switch move(Section section, String path) {
        Switch move = Switch.of(
                Scalars.name(section.required(path, Key.FROM, "Give the name of the mode that the switch leaves.")),
                Scalars.name(section.required(path, Key.TO, "Give the name of the mode that the switch enters.")));
        move = Scalars.withCount(move, section.get(Key.ABOVE), Switch::withAbove);
        move = Scalars.withCount(move, section.get(Key.AT_MOST), Switch::withAtMost);
        Value time = section.get(Key.TIME);
        if (time != null && isZero(section, Key.TIME)) {
            throw time.refuse("it must be positive. For a switch that happens at once, leave it out.");
        }
        move = units.with(move, section, Key.RATE, Switch::withRate);
        move = units.with(move, section, Key.TIME, Switch::withTime);
        move = units.with(move, section, Key.AFTER_SERVICE, Switch::withAfterService);
        Value evicts = section.get(Key.EVICTS);
        return evicts == null ? move : move.withEvicts(Scalars.flag(evicts));
    }
}
