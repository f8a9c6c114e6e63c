package dev.balk.app.input.model;

import dev.balk.app.input.Value;
import org.jspecify.annotations.Nullable;

/** A period of a model file, whose times are still text. */
public record WrittenPeriod(
        @Nullable Value day, Value from, @Nullable Value closes, Changes changes) {
    /** Periods count from 0. */
    static WrittenPeriod of(Section section, int index) {
        String path = Key.PERIODS + "." + (index + 1);
        Value day = section.get(Key.DAY);
        return new WrittenPeriod(
                day == null ? null : day.withText(Scalars.name(day)),
                section.required(path + ".", Key.FROM, "Give the time of day at which it starts, like from: 08:00."),
                section.get(Key.CLOSES),
                new Changes(
                        section.origin(),
                        path,
                        section.get(Key.ARRIVAL_RATE),
                        section.settings().stream()
                                .map(setting -> setting.named(path + "." + Key.SET + "." + setting.path()))
                                .toList()));
    }
}
