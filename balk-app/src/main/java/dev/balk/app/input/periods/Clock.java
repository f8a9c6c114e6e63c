package dev.balk.app.input.periods;

import dev.balk.app.input.Value;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;

/** Times of day, as seconds from the midnight that starts a day. They go on counting past the next. */
public final class Clock {
    public static final int MINUTE = 60;
    public static final int HOUR = 3_600;
    public static final int DAY = 86_400;

    private Clock() {}

    /** A time of a model file. */
    static int of(Value value) {
        String text = value.text();
        // 8.30 and 830 have other readings, which only a whole column can rule out.
        Stamp stamp = text.matches("[^:]*\\d\\.\\d.*")
                ? null
                : Stamps.parse(text.replaceFirst("^(\\d\\d)(\\d\\d)$", "$1:$2").replaceFirst("^\\d\\d?$", "$0:00"));
        if (stamp == null || stamp.date() != null || !Double.isNaN(stamp.offset()) || stamp.seconds() % 1 != 0) {
            throw value.refuse("it must be a time of day, from 00:00 to 24:00. Write it like 08:00 or 17:30.");
        }
        return (int) stamp.seconds();
    }

    /**
     * When the clock next shows a time, or -1 if that would be no sensible reading. A step over midnight is at most 12
     * hours, since a longer one is how a time out of order looks, or a 1:00 that stands for 13:00.
     */
    static int after(int previous, int time) {
        int step = Math.floorMod(time - previous - 1, DAY) + 1;
        boolean sameDate = previous % DAY + step <= DAY;
        return sameDate || step <= DAY / 2 ? previous + step : -1;
    }

    /** Advice for a time that {@link #after} rejects, if it looks like an afternoon on a 12-hour clock. */
    public static String afternoon(int previous, int time) {
        int later = time + DAY / 2;
        return time < DAY / 2 && later > previous && later <= previous + DAY / 4
                ? " For the afternoon, write " + start(later) + "."
                : "";
    }

    /** A time as HH:MM, with seconds if it has any. One on a later day starts again from 00:00. */
    public static String start(int seconds) {
        int time = seconds % DAY;
        return two(time / HOUR) + ":" + two(time / MINUTE % 60) + (time % MINUTE == 0 ? "" : ":" + two(time % MINUTE));
    }

    /** The same for an end, at which midnight is 24:00. */
    static String end(int seconds) {
        return seconds % DAY == 0 ? "24:00" : start(seconds);
    }

    public static String length(int seconds) {
        return seconds % HOUR == 0
                ? seconds / HOUR + " h"
                : seconds % MINUTE == 0 ? seconds / MINUTE + " min" : seconds + " s";
    }

    private static String two(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
