package dev.balk.app.output;

import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;

/**
 * How values of one kind are shown under one heading, which has their unit.
 *
 * @param factor what a value in the model's units is multiplied by
 * @param largest the largest size among the values, in the model's units
 * @param servers whether it counts servers, whose number is no average where it is whole
 */
public record Column(String heading, Measure.Unit unit, double factor, double largest, boolean servers) {
    /** A column of times gets the unit in which its largest reads well, or without one, a service time. */
    public static Column of(String label, Measure.Unit unit, AboutModel about, double largest) {
        if (unit == Measure.Unit.TIME) {
            Times.Scale scale = about.times().scale(largest == 0 ? serviceTime(about) : largest);
            return new Column(scale.heading(label), unit, scale.factor(), largest, false);
        }
        return new Column(unit == Measure.Unit.RATE ? about.rateColumn(label) : label, unit, 1, largest, false);
    }

    private static double serviceTime(AboutModel about) {
        return Servers.fastestRate(about.game())
                .map(rate -> 1 / rate.doubleValue())
                .orElse(0.0);
    }

    /** A value in the model's units, with the decimals that give the largest this many digits. */
    public String text(double value, int digits) {
        if (unit == Measure.Unit.TIME && Double.isInfinite(value)) {
            return Words.INFINITE;
        }
        if (servers && value > 0 && Math.abs(value - Math.rint(value)) < 1e-12 * value) {

            return Words.number(value);
        }
        return Double.isNaN(value)
                ? "-"
                : unit == Measure.Unit.SHARE
                        ? Words.percent(value)
                        : Words.decimals(value * factor, largest * factor, digits);
    }
}
