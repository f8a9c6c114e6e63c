package dev.balk.app.input.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day, or both, as written.
 *
 * @param seconds since midnight, or NaN without a time
 * @param offset seconds east of Greenwich, or NaN without a zone
 */
public record Stamp(@Nullable Date date, double seconds, double offset) {
    public static final double HOUR = 3_600;
    public static final double DAY = 24 * HOUR;

    public boolean hasTime() {
        return !Double.isNaN(seconds);
    }

    /**
     * Three fields in the order written.
     *
     * @param fixed the only order that they can be in, if the text shows it
     */
    public record Date(
            int first, int second, int third, @Nullable DateOrder fixed) {
        public static final int FIRST_YEAR = 1899;
        public static final int LAST_YEAR = 2199;
        private static final int CENTURY_TURNS = 70;

        /** Days since 1970, or NaN if there is no such date. */
        public double day(DateOrder assumed) {
            return switch (fixed == null ? assumed : fixed) {
                case DMY -> day(third, second, first);
                case MDY -> day(third, first, second);
                case YMD -> day(first, second, third);
            };
        }

        private static double day(int written, int month, int day) {
            int year = written >= 100 ? written : written + (written < CENTURY_TURNS ? 2000 : 1900);
            boolean exists = year >= FIRST_YEAR
                    && year <= LAST_YEAR
                    && month >= 1
                    && month <= 12
                    && day >= 1
                    && day <= Month.of(month).length(Year.isLeap(year));
            return exists ? (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
        }
    }
}
