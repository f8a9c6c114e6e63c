package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one period changes in the model. */
public final class Changes {
    private final Origin origin;
    private final String name;
    final @Nullable Value arrivalRate;
    final List<Setting> settings;

    Changes(Origin origin, String name, @Nullable Value arrivalRate, List<Setting> settings) {
        this.origin = origin;
        this.name = name;
        this.arrivalRate = arrivalRate;
        this.settings = settings;
    }

    /** None yet, for a period that messages call by this name. */
    public static Changes none(Origin origin, String name) {
        return new Changes(origin, name, null, List.of());
    }

    /** Where the period is written. */
    public Origin origin() {
        return origin;
    }

    /** These and one more, whose path is as {@code --set} takes it. */
    public Changes with(String path, Value value) {
        return new Changes(
                origin,
                name,
                arrivalRate,
                Stream.concat(settings.stream(), Stream.of(new Setting(path, value)))
                        .toList());
    }

    /** Refuses a period of a day that has no arrivals to go by. */
    void requireDemand(Section draft) {
        if (draft.get(Key.ARRIVAL_RATE) == null) {
            throw origin.refuse(name + ".arrivalRate is missing, and the model has none for it to use."
                    + " Give one of them a rate, like arrivalRate: 100/h, or write arrivalRate: 0 for none.");
        }
    }

    /** A refusal of the period's model. The value at fault may be one of the model's that does not fit this period. */
    BadInput blame(BadInput e) {
        boolean own = (origin.line() > 0 && e.origin().filter(origin::equals).isPresent())
                || e.problem().startsWith(name + ".");
        if (own) {
            return e;
        }
        String where = e.origin()
                .filter(other -> other.line() != 0)
                .map(other -> (other.source().equals(origin.source()) ? other.mention() : "in " + other) + ", ")
                .orElse("");
        return origin.refuse(name + " makes an invalid model: " + where + e.problem());
    }
}
