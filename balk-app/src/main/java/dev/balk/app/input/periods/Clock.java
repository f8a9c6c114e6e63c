package dev.balk.app.input.periods;

import dev.balk.app.input.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times of day, as seconds from midnight. */
final class Clock {
    static final int MINUTE = 60;
    static final int HOUR = 3_600;
    static final int DAY = 86_400;

    private static final Pattern TIME = Pattern.compile("(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?");

    private Clock() {}

    static int of(Value value) {
        Matcher time = TIME.matcher(value.text());
        if (!time.matches()) {
            throw value.refuse("it must be a time of day. Write it like 08:00 or 17:30.");
        }
        return Integer.parseInt(time.group(1)) * HOUR
                + Integer.parseInt(time.group(2)) * MINUTE
                + (time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
    }

    /** A time as HH:MM, with seconds if it has any. One on a later day starts again from 00:00. */
    static String start(int seconds) {
        int time = seconds % DAY;
        return two(time / HOUR) + ":" + two(time / MINUTE % 60) + (time % MINUTE == 0 ? "" : ":" + two(time % MINUTE));
    }

    /** The same for an end, at which midnight is 24:00. */
    static String end(int seconds) {
        return seconds % DAY == 0 ? "24:00" : start(seconds);
    }

    private static String two(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
