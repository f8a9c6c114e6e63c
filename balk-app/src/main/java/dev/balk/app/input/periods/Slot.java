package dev.balk.app.input.periods;

import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.PeriodModels;
import dev.balk.model.DayPart;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** One period of a {@link Timetable}: its place on the clock, and its model for any values of the varied keys. */
public final class Slot {
    private final Span span;
    private final BigFraction length;
    private final PeriodModels models;
    private final int index;

    Slot(Span span, BigFraction length, PeriodModels models, int index) {
        this.span = span;
        this.length = length;
        this.models = models;
        this.index = index;
    }

    /** The label of its day, as it was written, on one line. */
    public Optional<String> day() {
        return span.day().isEmpty() ? Optional.empty() : Optional.of(span.day());
    }

    /** HH:MM, with seconds if it has any. */
    public String from() {
        return Clock.start(span.from());
    }

    /** The same, but midnight is 24:00. */
    public String to() {
        return Clock.end(span.to());
    }

    /** Its day, if it has one, and its times, as in "Mon 08:00-08:30". */
    public String label() {
        return (span.day() + " " + from() + "-" + to()).strip();
    }

    /** Seconds from the midnight that starts its day to its start. It goes on counting past the next midnight. */
    public int startSecond() {
        return span.from();
    }

    public int seconds() {
        return span.to() - span.from();
    }

    /** How long it lasts, in the model's unit. */
    public BigFraction length() {
        return length;
    }

    public boolean closes() {
        return span.closes();
    }

    /** False if nobody arrives. Its game then has an arrival rate of 1e-50, and measures of its arrivals are of nobody. */
    public boolean hasDemand() {
        return models.hasDemand(index);
    }

    /** The values in which it differs from the model, but for those that are varied. */
    public List<Field> ownFields() {
        return models.ownFields(index);
    }

    /** Its model for a value of each axis. Throws InputException, with a whole message, if that is not valid. */
    public Model model(List<BigFraction> values) {
        return models.model(index, values);
    }

    /** The same as the library's period. */
    public DayPart period(List<BigFraction> values) {
        DayPart period = DayPart.of(length, model(values).game());
        return closes() ? period.closing() : period;
    }
}
