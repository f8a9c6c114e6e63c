package dev.balk.app.input.model;

import dev.balk.app.input.Dimension;
import dev.balk.app.input.Echo;
import dev.balk.app.input.FormulaText;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import java.util.function.BiFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Brings a model's values to one unit of time. The unit of {@code arrivalRate} only says how results are shown: if it
 * also gave bare values their meaning, writing 3/min as 180/h would change the game.
 *
 * @param unit the unit of results, or null for a model without units
 * @param withUnit a value that has a unit, where no {@code timeUnit} says what bare values mean beside it
 */
record ModelUnits(@Nullable Unit unit, @Nullable Value withUnit) {
    /** The draft must be in levels. */
    static ModelUnits of(Section draft) {
        Unit stated = draft.timeUnit();
        if (stated != null) {
            return new ModelUnits(stated, null);
        }
        // The arrival rate is tried first, and if it is bare it will be refused.
        return draft.all()
                .map(ModelUnits::firstUnitIn)
                .filter(units -> units.unit != null)
                .findFirst()
                .orElse(new ModelUnits(null, null));
    }

    /** A belief's draft is read in the model's units, so it cannot bring in the first one. */
    void requireAlike(Section version) {
        Value other = of(version).withUnit;
        if (unit == null && other != null) {
            throw other.refuse("it has a unit, but the model has none. Give the number alone, or add timeUnit.");
        }
    }

    /** The target, changed by the section's value for this key if it has one. */
    <T> T with(T target, Section section, Key key, BiFunction<T, BigFraction, T> change) {
        Value value = section.get(key);
        return value == null ? target : value.checkedBy(() -> change.apply(target, read(value, key)));
    }

    BigFraction read(Value value, Key key) {
        Quantity quantity = Quantity.of(value, key.dimension);
        // Zero is the same in every unit.
        boolean needsUnit = key.dimension != Dimension.NONE && quantity.amount().signum() != 0;
        if (needsUnit && quantity.unit() == null && withUnit != null) {
            requireBare(value, Echo.value(value.text()) + (key.dimension == Dimension.TIME ? " " : "/"));
        }
        return unit == null ? quantity.amount() : quantity.in(unit);
    }

    /** Refuses a value without a unit where it needs one. The example is how it would be written before that unit. */
    void requireBare(Value value, String example) {
        if (unit != null && withUnit != null) {
            throw value.refuse(
                    "it has no unit, but " + withUnit + " " + elsewhere(withUnit, value) + ". Give it one, such as "
                            + example + unit.symbol() + ", or add timeUnit: " + unit.symbol() + ".");
        }
    }

    /** Refuses an amount of money that would be weighed against a default waiting cost of no certain unit. */
    void requireDefaultWaitingCost(Value money) {
        if (unit != null && withUnit != null) {
            throw money.refuse("it is weighed against waitingCost, whose default of 1 has no unit, but " + withUnit
                    + " " + elsewhere(withUnit, money) + ". Add a cost with a unit, such as waitingCost: 1/"
                    + unit.symbol() + ", or add timeUnit: " + unit.symbol() + ".");
        }
    }

    // A period's value may stand in a table, and the other in the model's file.
    private static String elsewhere(Value other, Value value) {
        Origin origin = other.origin();
        boolean twoFiles = origin.line() > 0 && value.origin().line() > 0;
        return twoFiles && !origin.source().equals(value.origin().source()) ? "in " + origin : origin.mention();
    }

    private static ModelUnits firstUnitIn(Section section) {
        for (Key key : section.place().keys()) {
            // A service or a spread has only a summary here, and its parts come in their turn.
            boolean summary = key == Key.SERVICE || section.spread(key) != null;
            Value value = key.dimension == Dimension.NONE || summary ? null : section.get(key);
            if (value != null && Quantity.periodOf(value, key.dimension) != null) {
                TimeBase ofFormula = key == Key.RATE && Quantity.asRate(value) == null
                        ? FormulaText.of(value).period()
                        : null;
                return new ModelUnits(
                        ofFormula != null
                                ? ofFormula.unit()
                                : Quantity.of(value, key.dimension).unit(),
                        value);
            }
        }
        return new ModelUnits(null, null);
    }
}
