package dev.balk.app.input.log;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.table.Cells;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Reads the days of {@code --weekdays}, such as mon-fri, sat,sun or fri-mon. */
final class Weekdays {
    private Weekdays() {}

    static Set<DayOfWeek> parse(String text) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        String plain = Cells.clean(text)
                .toUpperCase(Locale.ROOT)
                .replaceAll("WEEKENDS?", "SAT-SUN")
                .replaceAll("(?:WEEK|WORK)DAYS", "MON-FRI")
                .replaceAll("\\s*[-\u2013]\\s*", "-");
        for (String part : plain.split("\\s*[,;\\s]\\s*", -1)) {
            String[] ends = part.split("-", 2);
            DayOfWeek day = named(ends[0], text);
            DayOfWeek last = named(ends[ends.length - 1], text);
            for (; day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek named(String name, String text) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> name.length() >= 2 && (day.name() + "S").startsWith(name))
                .findFirst()
                .orElseThrow(() -> new BadInput("--weekdays is " + Echo.value(text)
                        + ": it needs names of days, as in mon-fri, sat,sun or mon-wed,fri."));
    }
}
