package dev.balk.app.input.model;

import dev.balk.app.input.Dimension;
import dev.balk.app.input.Echo;
import dev.balk.app.input.FormulaText;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.app.input.formula.RateFormula;
import dev.balk.model.Rationals;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the rates of a draft that are formulas, in the model's unit of time. */
final class Formulas {
    private final Map<String, BigFraction> parameters;
    private final ModelUnits units;

    Formulas(Section draft, ModelUnits units) {
        parameters = Parameters.values(draft);
        this.units = units;
        if (!parameters.isEmpty()) {
            Parameters.rates(draft).forEach(this::requireClearUnit);
        }
    }

    private void requireClearUnit(Value rate) {
        FormulaText written = FormulaText.of(rate);
        if (written.slashed() != null && parameters.containsKey(written.slashed())) {
            String start = Echo.value(written.formula());
            throw rate.refuse(written.slashed() + " could be the parameter or a unit of time. Write " + start + "/("
                    + written.slashed() + ") for the one, or " + start + " per " + written.slashed()
                    + " for the other.");
        }
    }

    /** It is empty for a number, and for what was meant as one. */
    Optional<RateFormula> read(Value rate, String path) {
        if (!FormulaText.isMeant(rate.text(), parameters.keySet()) || Quantity.asRate(rate) != null) {
            return Optional.empty();
        }
        FormulaText written = FormulaText.of(rate);
        RateFormula formula = RateFormula.of(written.formula(), parameters, rate, path);
        if (written.period() == null) {
            units.requireBare(rate, "(" + Echo.value(rate.text()) + ")/");
        }
        Unit unit = units.unit();
        BigFraction factor = unit == null
                ? BigFraction.ONE
                : new Quantity(BigFraction.ONE, Dimension.PER_TIME, written.period()).in(unit);
        if (factor.equals(BigFraction.ONE)) {
            return Optional.of(formula);
        }
        String scale = factor.getNumerator().bitLength() == 1
                ? " / " + factor.getDenominator()
                : " * " + Rationals.format(factor);
        return Optional.of(RateFormula.of("(" + formula + ")" + scale, parameters, rate, path));
    }
}
