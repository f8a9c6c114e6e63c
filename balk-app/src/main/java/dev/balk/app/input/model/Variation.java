package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Value;
import dev.balk.decision.Axis;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One {@code --vary KEY=FROM:TO:STEP} or {@code KEY=A,B,C}: the values that a key of the model takes in turn.
 *
 * @param axis the values, under the key as it was written, and in the first unit that was written with them
 */
record Variation(Axis axis, String unit) {
    static final Origin VARY = Origin.option("--vary");

    /** Reads the option's text, and throws {@link BadInput} if it is not a grid of numbers for one key. */
    static Variation parse(String text) {
        Value whole = Overrides.split(VARY, text, "KEY=FROM:TO:STEP or KEY=A,B,C. Write it like reward=8:10:0.5.");
        Key last = Key.last(whole);
        Key key = last != null
                ? last
                : Stream.of(whole.key().split("\\.", -1))
                        .map(Key::named)
                        .filter(Objects::nonNull)
                        .reduce((outer, inner) -> inner)
                        .orElse(null);
        if (key != null && key.kind == Key.Kind.WORD && last == key) {
            throw whole.refuse("only numbers can be varied. Use --set for " + key
                    + (key == Key.INFORMATION ? ", or 'balk compare'." : "."));
        }
        boolean range = whole.text().contains(":");
        Dimension dimension = key == null ? Dimension.PER_TIME : key.dimension;
        List<Quantity> parts = Stream.of(whole.text().split(range ? ":" : ",", -1))
                .map(part -> Quantity.of(whole.withText(part.strip()), dimension))
                .toList();
        if (range && parts.size() != 3) {
            throw whole.refuse("a range has three parts. Write it like " + Echo.value(whole.key()) + "=8:10:0.5.");
        }
        TimeBase period = parts.stream()
                .map(Quantity::period)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (period != null
                && parts.stream()
                        .anyMatch(part -> part.unit() == null && !part.amount().isZero())) {
            throw whole.refuse("some values have a unit and some have none. Give each one a unit, or none of them.");
        }
        List<BigFraction> values = parts.stream()
                .map(part -> period == null ? part.amount() : part.in(period))
                .toList();
        Axis axis = whole.checkedBy(() -> range
                ? Axis.range(whole.key(), values.get(0), values.get(1), values.get(2))
                : Axis.of(whole.key(), values));
        return new Variation(axis, period == null ? "" : period.suffix(dimension));
    }

    /** What {@code --set} would take for a value. */
    String assignment(BigFraction value) {
        return axis.name() + "=" + Rationals.format(value) + unit;
    }
}
