package dev.balk.app.output;

import dev.balk.app.input.Model;
import java.io.PrintWriter;
import org.apache.commons.numbers.fraction.BigFraction;

/** What every report says of its model: the name, the unit of time, and how long customers will stay. */
public record Heading(Model model) {
    public void text(PrintWriter out) {
        model.name().ifPresent(out::println);
        BigFraction accepted = model.game().acceptedStay();
        out.println(
                accepted.signum() > 0
                        ? "Joining pays if the expected stay, service included, is under "
                                + time(accepted.doubleValue()) + "."
                        : "Joining never pays, since the reward is no more than the price.");
    }

    public void json(Json json) {
        json.put("name", model.name()).put("timeUnit", model.timeUnit());
    }

    /** The number of the model's service levels. */
    public int levels() {
        return model.game().service().levels().orElseThrow().size();
    }

    /** A time with its unit, if the model has one. */
    public String time(double time) {
        return Words.number(time) + model.timeUnit().map(unit -> " " + unit).orElse("");
    }

    /** The heading of a column of times. */
    public String timeColumn(String title) {
        return title + model.timeUnit().map(unit -> " (" + unit + ")").orElse("");
    }

    /** The heading of a column of rates. */
    public String rateColumn(String title) {
        return title + model.timeUnit().map(unit -> "/" + unit).orElse("");
    }
}
