package dev.balk.app.input.log.columns;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.LogOptions.Times;
import dev.balk.app.input.time.Durations;
import org.jspecify.annotations.Nullable;

/** How a column writes points in time. */
enum TimeFormat {
    STAMP(""),
    DOTTED("hours and minutes"),
    FOUR_DIGITS("hours and minutes"),
    SIX_DIGITS("hours, minutes and seconds"),
    EPOCH("time since 1970"),
    SERIAL("a spreadsheet's days"),
    NUMBER("plain numbers");

    // Plain numbers pass for times of day with a chance of 0.6 each.
    private static final int CONVINCING = 12;
    private static final int SERIAL_DECIMALS = 4;

    final String words;

    TimeFormat(String words) {
        this.words = words;
    }

    /**
     * The form of the arrivals.
     *
     * @param unitless whether neither a header nor an option gives them a unit
     */
    static TimeFormat ofArrivals(LogProfile log, @Nullable Times stated, boolean unitless, Refusals refusals) {
        ColumnProfile column = log.of(Role.ARRIVAL);
        if (stated == Times.NUMBERS && column.dated == 0) {
            return NUMBER;
        }
        if (stated == null && column.pastMidnight > Math.max(2, column.filled / 20)) {
            throw refusals.of("arrivals such as " + Refusals.quoted(String.valueOf(column.colonEitherWay))
                    + " are no times of day. For a stopwatch give --times numbers --unit min, or to skip those rows,"
                    + " --times clock.");
        }
        if (column.stamps == 0 && column.filled > 2 * column.numbers && Durations.is(column.example)) {
            return NUMBER;
        }
        if (column.mostlyStamps()) {
            return stamps(column);
        }
        if (!Double.isNaN(column.epochScale())) {
            return EPOCH;
        }
        if (column.serial() && (stated != null || (unitless && looksSerial(log)))) {
            return SERIAL;
        }
        if (stated != null) {
            return column.mostDecimals > 0 ? DOTTED : column.longest > 4 ? SIX_DIGITS : FOUR_DIGITS;
        }
        TimeFormat disguise = disguise(column);
        if (disguise == NUMBER || !unitless) {
            return NUMBER;
        }
        boolean full = disguise != DOTTED || column.nearlyAll(column.twoDecimals);
        if (column.stamps > 0 || (full && (column.leadingZero || log.realDates > 0))) {
            return disguise;
        }
        return byValues(log, disguise, full, refusals);
    }

    /** The form of another column of times, or {@link #NUMBER} for what may be durations since the arrival. */
    TimeFormat beside(ColumnProfile column) {
        if (column.mostlyStamps()) {
            return this == NUMBER ? NUMBER : stamps(column);
        }
        if (this == STAMP || this == EPOCH || this == SERIAL) {
            boolean serial = column.serial() && column.mostDecimals >= SERIAL_DECIMALS;
            return !Double.isNaN(column.epochScale()) ? EPOCH : serial ? SERIAL : NUMBER;
        }
        return this;
    }

    // A cell that has lost its date format shows a serial number among the dates.
    private static TimeFormat stamps(ColumnProfile column) {
        return column.dated > 0 && column.serial() ? SERIAL : STAMP;
    }

    // Seconds since midnight have the same size as days since 1900, but then a stay would not be a small fraction of 1.
    private static boolean looksSerial(LogProfile log) {
        ColumnProfile arrivals = log.of(Role.ARRIVAL);
        ColumnProfile departures = log.of(Role.DEPARTURE);
        return arrivals.mostDecimals >= SERIAL_DECIMALS
                && (!departures.serial() || Math.abs(departures.first - arrivals.first) < 0.25);
    }

    private static TimeFormat disguise(ColumnProfile column) {
        if (column.twoDecimals > 0 && column.nearlyAll(column.dotted)) {
            return DOTTED;
        }
        if (column.longest > 4) {
            return column.nearlyAll(column.sixDigits) ? SIX_DIGITS : NUMBER;
        }
        return column.longest > 2 && column.nearlyAll(column.fourDigits) ? FOUR_DIGITS : NUMBER;
    }

    private static TimeFormat byValues(LogProfile log, TimeFormat disguise, boolean full, Refusals refusals) {
        ColumnProfile column = log.of(Role.ARRIVAL);
        ColumnProfile ends = log.of(Role.DEPARTURE);
        double hour = disguise == DOTTED ? 1 : 100;
        boolean endsFit = ends.numbers == 0
                || ends.nearlyAll(
                        disguise == DOTTED ? ends.dotted : disguise == SIX_DIGITS ? ends.sixDigits : ends.fourDigits);
        // Numbers in steps of 25 or 50 fit by design, and a count from zero is no time of day.
        boolean varied = column.endings.cardinality() > 3;
        boolean crosses = Math.floor(Math.max(column.most, ends.most) / hour) > Math.floor(column.least / hour);
        int values = column.numbers + ends.numbers;
        boolean quarters = column.endings.stream().allMatch(ending -> ending % 25 == 0);
        if (!endsFit
                || quarters
                || column.first < hour
                || (disguise != DOTTED && !(varied && crosses && values >= 2 * CONVINCING))) {
            return NUMBER;
        }
        if (disguise == DOTTED && full && varied && crosses && values >= CONVINCING) {
            return DOTTED;
        }
        if (!full && values < 2 * CONVINCING) {
            return NUMBER;
        }
        throw refusals.of("arrivals such as " + Refusals.quoted(column.example) + " could be " + disguise.words
                + " or plain numbers. Give --times clock or --times numbers.");
    }
}
