package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.decision.Axis;
import dev.balk.decision.Sweep;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
        for (Variation variation : variations) {
            if (isOfTheDay(variation.axis().name())) {
                throw Variation.VARY.refuse(Echo.value(variation.axis().name())
                        + " is a key of the periods. A plan varies a key of the model in every period,"
                        + " like service.1.servers.");
            }
        }
        changes.forEach(this::add);
        grid = vary.isEmpty() ? null : ModelGrid.of(new ModelFile(drafts.get(0)), vary);
        units = ModelUnits.of(at(0, point(0)));
        for (int period = 0; period < changes.size(); period++) {
            typical.add(firstValid(period));
        }
    }

    private static boolean isOfTheDay(String path) {
        Key first = Key.named(path.split("\\.", -1)[0]);
        return first == Key.PERIODS || first == Key.CLOSES;
    }

    private void add(Changes period) {
        Section draft = file.steady();
        Value own = period.arrivalRate;
        if (own != null && !isOverruled(Key.ARRIVAL_RATE.toString())) {
            draft = draft.with(Key.ARRIVAL_RATE, own);
        }
        for (Setting setting : period.settings) {
            requireAllowed(setting, own);
            if (!isOverruled(setting.path())) {
                draft = Overrides.apply(draft, setting);
                // A whole list or item has just replaced what an option set within it.
                for (Setting option : file.overrides()) {
                    if (file.target(option.path()).startsWith(file.target(setting.path()) + ".")) {
                        draft = Overrides.apply(draft, option);
                    }
                }
            }
        }
        Value arrivals = draft.get(Key.ARRIVAL_RATE);
        Quantity rate = arrivals == null ? null : Quantity.of(arrivals, Key.ARRIVAL_RATE.dimension);
        boolean none = rate != null && rate.amount().isZero();
        if (arrivals != null && rate != null && none) {
            draft = draft.with(Key.ARRIVAL_RATE, arrivals.withText(NO_DEMAND).implying(rate.period()));
        }
        drafts.add(draft);
        quiet.add(none);
    }

    private static void requireAllowed(Setting setting, @Nullable Value arrivalRate) {
        Key first = Key.named(setting.parts().get(0));
        if (isOfTheDay(setting.path())) {
            throw setting.value().refuse("a period cannot change the periods. Write it outside set.");
        }
        if (first == Key.TIME_UNIT) {
            throw setting.value()
                    .refuse("all periods are in the model's unit of time. Give a value its own unit, like 3/min.");
        }
        if (first == Key.ARRIVAL_RATE && arrivalRate != null) {
            throw setting.value().refuse(arrivalRate + ", which sets the same thing. Remove one.");
        }
    }

    private boolean isOverruled(String path) {
        String target = file.target(path);
        Optional<String> option = Stream.concat(
                        variations.stream().map(variation -> "--vary " + variation.axis().name())
                                .filter(text -> file.target(text.substring(7)).equals(target)),
                        file.overrides().stream()
                                .filter(setting -> file.target(setting.path()).equals(target))
                                .map(setting -> (setting.value().origin().source() + " " + setting.value().key()).strip()))
                .findFirst();
        option.ifPresent(overruled::add);
        return option.isPresent();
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
        Section draft = at(period, values);
        return Binder.bind(draft, units);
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
            throw changes.get(period).blame(e);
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

    /** A period's model at its first valid point. */
    public Model typical(int period) {
        return typical.get(period);
    }

    public boolean hasDemand(int period) {
        return !quiet.get(period);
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
