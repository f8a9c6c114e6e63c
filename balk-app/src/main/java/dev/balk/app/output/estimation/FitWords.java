package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.Unit;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fit's times and rates for people. Rates in seconds are shown for each hour, which is how operators count. */
record FitWords(@Nullable Unit unit) {
    Times times() {
        return new Times(Optional.ofNullable(unit).map(Unit::symbol));
    }

    String time(double time) {
        return times().text(time, 5);
    }

    /** An estimated time with its interval. */
    String time(Estimate time) {
        return rough(time.mean()) + " (" + rough(time.low()) + " to " + rough(time.high()) + ")";
    }

    String rough(double time) {
        return times().text(time, 4);
    }

    String brief(double time) {
        return times().text(time, 3);
    }

    /** A rate within a sentence, as in "63.3 an hour". */
    String spoken(double rate) {
        String each = unit == null
                ? "in each unit of time"
                : unit == Unit.SECOND || unit == Unit.HOUR ? "an hour" : "a " + Plain.word(unit);
        return Words.number(unit == Unit.SECOND ? 3_600 * rate : rate, 3) + " " + each;
    }

    /** The weekday of a day of a log with dates, which are counted from 1970. */
    static String weekdays(long day) {
        return LocalDate.ofEpochDay(day).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "s";
    }

    String per() {
        return unit == null ? "" : unit == Unit.SECOND ? "/h" : "/" + unit.symbol();
    }

    /** A rate without its unit. */
    String bare(double rate) {
        return Words.number(unit == Unit.SECOND ? 3_600 * rate : rate, 4);
    }

    String rate(double rate) {
        return bare(rate) + per();
    }

    String interval(Estimate rate) {
        return bare(rate.low()) + " to " + bare(rate.high());
    }
}
