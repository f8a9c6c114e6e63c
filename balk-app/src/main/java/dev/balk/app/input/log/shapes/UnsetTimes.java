package dev.balk.app.input.log.shapes;

import dev.balk.app.input.log.columns.LogProfile;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.time.Stamp;
import java.util.regex.Pattern;

/** What systems write for a time that never came: 0, -1, or the first or the last day of their calendar. */
final class UnsetTimes {
    private static final Pattern ZERO = Pattern.compile("-1(?:\\.0++)?|[-0:./ TZ]++");
    // The first midnight of 1970 is shown in the local zone.
    private static final Pattern DAY = Pattern.compile(
            "(?:1970-01-01|1969-12-31|0?1[./]0?1[./](?:1970|1900|0001)"
                    + "|1899-12-3[01]|1900-01-0[01]|1753-01-01|0001-01-01)(?:[ T]\\d\\d?:[03]0(?::00)?(?!:)(?:\\D.*)?)?|9999-12-31.*");

    private final boolean clock;
    private final boolean withDates;
    private final LogProfile log;

    /** {@code withDates} is for arrivals that have their dates in the same cell. */
    UnsetTimes(LogProfile log, boolean clock, boolean withDates) {
        this.log = log;
        this.clock = clock;
        this.withDates = withDates;
    }

    /** Whether an arrival stands for a blank, as it does among dates or where it is far too common. */
    boolean arrival(String cell) {
        return clock
                && mayBe(cell)
                && (withDates || log.of(Role.ARRIVAL).midnightIsBlank())
                && (ZERO.matcher(cell).matches()
                        || (DAY.matcher(cell).matches() && log.of(Role.ARRIVAL).laterYears()));
    }

    /**
     * Whether a start or an end stands for a blank.
     *
     * @param arrival that of its row, as a time of day or a plain number
     */
    boolean later(Role role, String cell, double arrival) {
        if (!mayBe(cell)) {
            return false;
        }
        if (!ZERO.matcher(cell).matches()) {
            return clock && DAY.matcher(cell).matches() && log.of(Role.ARRIVAL).laterYears();
        }
        if (!clock) {
            return arrival > 0 && log.of(role).zeroIsCommon();
        }
        // A bare midnight may be when a place closes, or when one who came late was called.
        boolean midnight = cell.length() > 2 && cell.length() <= "00:00:00.000".length() && cell.indexOf(':') > 0;
        return midnight
                ? role == Role.START && log.of(role).midnightIsBlank() && arrival > 0 && arrival < Stamp.DAY * 23 / 24
                : withDates || cell.startsWith("-") || log.of(role).zeroIsCommon();
    }

    // Most cells are ruled out without a pattern.
    private static boolean mayBe(String cell) {
        char last = cell.charAt(cell.length() - 1);
        return (cell.charAt(0) <= '1' && (last <= '1' || last > '9')) || cell.startsWith("9999");
    }
}
