package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Words;
import dev.balk.measures.Measures;
import java.util.function.ToDoubleFunction;

/** A measure of one class, or under one belief. */
public final class PartMeasure {
    private final String part;
    private final Measure measure;
    private final ToDoubleFunction<Measures> value;

    private PartMeasure(String part, Measure measure, ToDoubleFunction<Measures> value) {
        this.part = part;
        this.measure = measure;
        this.value = value;
    }

    /** Takes the place of the class from 0, and a measure that classes have. */
    public static PartMeasure ofClass(int index, String name, Measure measure) {
        return new PartMeasure(
                Words.oneLine(name),
                measure,
                all -> measure.of(all.byCustomers().get(index)));
    }

    /** Takes the place of the belief from 0. */
    public static PartMeasure ofBelief(int index, Measure measure) {
        return new PartMeasure(
                "belief " + (index + 1),
                measure,
                all -> measure.of(all.byBelief().get(index)));
    }

    public Measure measure() {
        return measure;
    }

    /** The value, or NaN where it does not exist. */
    public double of(Measures measures) {
        return value.applyAsDouble(measures);
    }

    String label(AboutModel about) {
        return measure.label(about) + ", " + part;
    }

    String text(Measures measures) {
        return measure.text(of(measures), of(measures), 4);
    }
}
