package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.LimitException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.decision.Sweep;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A model file with the keys that {@code --vary} names. Threads may share it. */
public final class ModelGrid {
    // So many points are tried for a valid one, where the file alone is not a whole model.
    static final int MOST_TRIED = 10_000;

    private final ModelFile file;
    private final List<Variation> variations;
    private final Sweep sweep;

    /** A point that is no valid model. Its message already points to what was written. */
    static final class InvalidPoint extends InputException {
        private static final long serialVersionUID = 1L;

        InvalidPoint(BadInput cause) {
            super("the model", "invalid", String.valueOf(cause.getMessage()).replaceFirst("^--vary: ", ""));
        }

        @Override
        public String getMessage() {
            return advice();
        }
    }

    private ModelGrid(ModelFile file, List<Variation> variations) {
        this.file = file;
        this.variations = variations;
        try {
            sweep = Sweep.of(variations.stream().map(Variation::axis).toList(), values -> {
                try {
                    return at(values).model().game();
                } catch (BadInput e) {
                    throw new InvalidPoint(e);
                }
            });
        } catch (LimitException e) {
            throw Variation.VARY.refuse(e.advice());
        }
    }

    /** Takes the text of each {@code --vary}, and throws {@link BadInput} for a key that is unknown or varied twice. */
    public static ModelGrid of(ModelFile file, List<String> options) {
        ModelGrid grid = new ModelGrid(file, variations(file, options));
        grid.at(grid.sweep.values(0)).checkBeliefKeys();
        return grid;
    }

    static List<Variation> variations(ModelFile file, List<String> options) {
        List<Variation> variations = options.stream().map(Variation::parse).toList();
        Set<String> targets = new HashSet<>();
        for (Variation variation : variations) {
            if (ModelFile.isOfTheDay(variation.axis().name())) {
                throw Variation.VARY.refuse(Echo.value(variation.axis().name())
                        + " belongs to the periods, which cannot be varied one by one. Vary a key of the model, like"
                        + " service.1.servers, and 'balk plan' chooses its value for each period.");
            }
            if (!targets.add(file.target(variation.axis().name()))) {
                throw Variation.VARY.refuse(
                        Echo.value(variation.axis().name()) + " is varied twice. Give all its values at once.");
            }
        }
        return variations;
    }

    public Sweep sweep() {
        return sweep;
    }

    /** What {@code --set} would take for each value of a point. */
    public List<String> assignments(List<BigFraction> values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> variations.get(i).assignment(values.get(i)))
                .toList();
    }

    /** A key as the grid sets it, and so with the unit of the grid's values. */
    public Field field(int key) {
        return file.varied(assignments(sweep.values(0)).subList(0, key + 1));
    }

    /** A key in its usual spelling, with that unit. */
    public String label(int key) {
        Field field = field(key);
        return field.path() + (field.unit().isEmpty() ? "" : " (" + field.unit() + ")");
    }

    public List<String> labels() {
        return IntStream.range(0, variations.size()).mapToObj(this::label).toList();
    }

    private ModelFile at(List<BigFraction> values) {
        return file.with(Variation.VARY, assignments(values));
    }

    /** The model of the first valid point, which has the units, levels and ranges of all; or else the file's own. */
    public Model typical() {
        for (long point = 0; point < Math.min(sweep.size(), MOST_TRIED); point++) {
            Optional<Model> model = valid(at(sweep.values(point)));
            if (model.isPresent()) {
                return model.get().standingForMany();
            }
        }
        return asGiven().orElseGet(() -> at(sweep.values(sweep.size() - 1)).model());
    }

    /** Whether every valid point is a plain game. It reads them all. */
    public boolean allPlain() {
        return LongStream.range(0, sweep.size())
                .mapToObj(point -> valid(at(sweep.values(point))))
                .flatMap(Optional::stream)
                .allMatch(model -> model.game().isPlain());
    }

    /** The model with any values of the varied keys, on the grid or off it; empty if that is no valid model. */
    public Optional<Model> modelAt(List<BigFraction> values) {
        return valid(at(values));
    }

    /** The file's own model, unless it needs a key that is varied. */
    public Optional<Model> asGiven() {
        return valid(file);
    }

    private static Optional<Model> valid(ModelFile file) {
        try {
            return Optional.of(file.model());
        } catch (BadInput invalid) {
            return Optional.empty();
        }
    }
}
