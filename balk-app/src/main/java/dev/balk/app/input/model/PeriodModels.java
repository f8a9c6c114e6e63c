package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.decision.Axis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The model of each period at each point of a grid, all in one unit of time. For the same key, {@code --vary} wins over
 * {@code --set}, that over the period, and the period over the file. Periods count from 0. Threads may share it.
 */
public final class PeriodModels {
    // A game needs some arrivals, and so few leave no trace in any result.
    private static final String NO_DEMAND = "1e-50";

    private final ModelFile file;
    private final List<Changes> changes;
    private final List<Variation> variations;
    /** The option that sets each target. */
    private final Map<String, String> options = new HashMap<>();

    private final Set<String> overruled = new LinkedHashSet<>();
    private final List<Section> drafts = new ArrayList<>();
    private final List<Boolean> quiet = new ArrayList<>();
    private final @Nullable ModelGrid grid;
    private final ModelUnits units;
    private final List<Model> typical = new ArrayList<>();

    /** Takes the text of each {@code --vary}, and throws {@link BadInput} unless each period is valid at some point. */
    public PeriodModels(ModelFile file, List<Changes> changes, List<String> vary) {
        this.file = file;
        this.changes = changes;
        variations = ModelGrid.variations(file, vary);
        for (Setting setting : file.overrides()) {
            Value value = setting.value();
            options.put(file.target(setting.path()), (value.origin().source() + " " + Echo.value(value.key())).strip());
        }
        for (Variation variation : variations) {
            String key = variation.axis().name();
            options.put(file.target(key), "--vary " + Echo.value(key));
        }
        changes.forEach(period -> drafts.add(draft(period)));
        grid = vary.isEmpty() ? null : ModelGrid.of(new ModelFile(drafts.get(0)), vary);
        units = units();
        for (int period = 0; period < changes.size(); period++) {
            quiet.add(admitNobody(period));
        }
        for (int period = 0; period < changes.size(); period++) {
            typical.add(firstValid(period).standingForMany());
        }
    }

    private Section draft(Changes period) {
        Section draft = file.steady();
        Value own = period.arrivalRate;
        if (own != null && !isOverruled(Key.ARRIVAL_RATE.toString())) {
            draft = draft.with(Key.ARRIVAL_RATE, own);
        }
        for (Setting setting : period.settings) {
            requireAllowed(setting, own);
            String target = file.target(setting.path());
            if (!isOverruled(target)) {
                draft = Overrides.apply(draft, setting);
                // A whole list or item has just replaced what an option set within it.
                for (Setting option : file.overrides()) {
                    if (file.target(option.path()).startsWith(target + ".")) {
                        draft = Overrides.apply(draft, option);
                    }
                }
            }
        }
        if (!options.containsKey(Key.ARRIVAL_RATE.toString())) {
            period.requireDemand(draft);
        }
        return draft;
    }

    private static void requireAllowed(Setting setting, @Nullable Value arrivalRate) {
        Key first = Key.named(setting.parts().get(0));
        if (ModelFile.isOfTheDay(setting.path())) {
            throw setting.value().refuse("set changes the model, not its periods. Write this outside set.");
        }
        if (first == Key.TIME_UNIT) {
            throw setting.value()
                    .refuse("all periods are in the model's unit of time. Give a value its own unit, like 3/min.");
        }
        if (first == Key.ARRIVAL_RATE && arrivalRate != null) {
            throw setting.value().refuse(arrivalRate + ", which sets the same thing. Remove one.");
        }
    }

    private boolean isOverruled(String target) {
        String option = options.get(target);
        if (option != null) {
            overruled.add(option);
        }
        return option != null;
    }

    /** As for a steady model, an arrival rate gives the unit of results: the model's, or the first that has a unit. */
    private ModelUnits units() {
        Section first = Stream.concat(Stream.of(file.steady()), drafts.stream())
                .filter(draft -> {
                    Value arrivals = draft.get(Key.ARRIVAL_RATE);
                    return arrivals != null && Quantity.periodOf(arrivals, Dimension.PER_TIME) != null;
                })
                .findFirst()
                .orElseGet(() -> at(0, point(0)));
        return ModelUnits.of(first.inLevels());
    }

    /** Whether a period's arrival rate is 0. If so, it gets the least that a game takes. */
    private boolean admitNobody(int period) {
        Value arrivals = drafts.get(period).get(Key.ARRIVAL_RATE);
        int sign = arrivals == null
                ? 1
                : Quantity.of(arrivals, Dimension.PER_TIME).amount().signum();
        if (arrivals == null || sign > 0) {
            return false;
        }
        if (sign < 0) {
            throw arrivals.refuse("it cannot be negative. Give 0 or more.");
        }
        Unit unit = units.unit();
        Value least = arrivals.withText(NO_DEMAND).implying(unit == null ? null : new TimeBase(unit));
        drafts.set(period, drafts.get(period).with(Key.ARRIVAL_RATE, least));
        return true;
    }

    private List<BigFraction> point(long index) {
        return grid == null ? List.of() : grid.sweep().values(index);
    }

    private Section at(int period, List<BigFraction> values) {
        Section draft = drafts.get(period);
        for (int i = 0; i < values.size(); i++) {
            draft = Overrides.apply(
                    draft, Overrides.setting(Variation.VARY, variations.get(i).assignment(values.get(i))));
        }
        return draft.inLevels();
    }

    private Model bind(int period, List<BigFraction> values) {
        return Binder.bind(at(period, values), units);
    }

    private Model firstValid(int period) {
        long size = grid == null ? 1 : grid.sweep().size();
        try {
            for (long index = 0; index < Math.min(size - 1, ModelGrid.MOST_TRIED); index++) {
                try {
                    return bind(period, point(index));
                } catch (BadInput invalid) {
                    // The last point's fault is the one to show.
                }
            }
            return bind(period, point(size - 1));
        } catch (BadInput e) {
            // A fault in a written value that every period shows is not the first one's.
            throw period == 0
                            && e.origin().filter(origin -> origin.line() != 0).isPresent()
                            && IntStream.range(1, drafts.size()).noneMatch(other -> isValid(other, point(size - 1)))
                    ? e
                    : changes.get(period).blame(e);
        }
    }

    private boolean isValid(int period, List<BigFraction> values) {
        try {
            var unused = bind(period, values);
            return true;
        } catch (BadInput invalid) {
            return false;
        }
    }

    /** A period's model for a value of each axis. Throws InputException, with a whole message, if that is not valid. */
    public Model model(int period, List<BigFraction> values) {
        try {
            return bind(period, values);
        } catch (BadInput e) {
            throw new ModelGrid.InvalidPoint(e);
        }
    }

    /** A refusal of a period's model that only the library could find, at the place where the period is written. */
    public BadInput blame(int period, String problem) {
        return changes.get(period).blame(new BadInput(problem));
    }

    /** A period's model at its first valid point. */
    public Model typical(int period) {
        return typical.get(period);
    }

    /** The values in which a period differs from the file, but for those that are varied. */
    public List<Field> ownFields(int period) {
        List<Field> own = new ArrayList<>(new ModelFile(drafts.get(period)).fields());
        own.removeAll(new ModelFile(file.steady()).fields());
        return own;
    }

    /** Whether anyone arrives. A mode may have arrivals of its own. */
    public boolean hasDemand(int period) {
        return !quiet.get(period) || hasOwnArrivals(period);
    }

    /** Whether a mode has arrivals that do not follow the period's rate. */
    public boolean hasOwnArrivals(int period) {
        return typical(period).game().modes().stream()
                .anyMatch(mode ->
                        mode.arrivalRate().filter(rate -> rate.signum() > 0).isPresent());
    }

    /** The first period's grid, if keys are varied. */
    public Optional<ModelGrid> grid() {
        return Optional.ofNullable(grid);
    }

    public List<Axis> axes() {
        return variations.stream().map(Variation::axis).toList();
    }

    public Optional<Unit> unit() {
        return Optional.ofNullable(units.unit());
    }

    /** The options that replace a value of some period, each with its key. */
    public List<String> overruling() {
        return List.copyOf(overruled);
    }
}
