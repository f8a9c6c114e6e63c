package dev.balk.app.input.time;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.time.Stamp.Date;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decides day against month from every date in a log. */
public final class DateVotes {
    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());
    // An order is believed over the other in spite of this share of mistyped dates.
    private static final int OUTVOTED = 10;

    // For each order, the dates that rule it out, and the first of them.
    private final int[] against = new int[ORDERS.size()];
    private final String[] witness = {"", "", ""};
    private int open;
    private int impossible;
    private boolean yearMayLead = true;
    private String example = "";

    /**
     * Takes in a date.
     *
     * @param sure the day of another date in the row that has only one reading, or NaN
     */
    public void add(Date date, String cell, double sure) {
        if (date.fixed() != null) {
            return;
        }
        example = open++ == 0 ? cell : example;
        yearMayLead &= cell.indexOf('/') < 0 && cell.indexOf('.') != 2;
        boolean matches = false;
        for (DateOrder order : ORDERS) {
            matches |= date.day(order) == sure;
        }
        int ruledOut = 0;
        for (int i = 0; i < against.length; i++) {
            double day = date.day(ORDERS.get(i));
            if (Double.isNaN(day) || (matches && day != sure)) {
                witness[i] = against[i]++ == 0 ? cell : witness[i];
                ruledOut++;
            }
        }
        impossible += ruledOut == against.length ? 1 : 0;
    }

    /** The first date whose order the text alone does not show; empty if there is none. */
    public String example() {
        return example;
    }

    /** The orders that the dates allow. */
    public List<DateOrder> orders(Refusals refusals) {
        int dayOrMonth = Math.min(against[0], against[1]);
        // Dates with slashes or points hardly ever start with a short year.
        int considered = yearMayLead || dayOrMonth > against[2] ? against.length : 2;
        int fewest = Arrays.stream(against, 0, considered).min().orElseThrow();
        List<DateOrder> orders = new ArrayList<>();
        for (int i = 0; i < considered; i++) {
            if (against[i] == fewest) {
                orders.add(ORDERS.get(i));
            }
        }
        int strays = fewest - impossible;
        if (strays > 0 && (long) OUTVOTED * strays > Math.max(against[0], against[1]) - impossible) {
            throw refusals.of("the dates are in no one order: " + Refusals.quoted(witness[0])
                    + " cannot have the day first, and " + Refusals.quoted(witness[1]) + " cannot have the month first."
                    + " Mend them, or give --date-order dmy or mdy to skip the rows that disagree.");
        }
        return open == 0 ? List.of(DateOrder.DMY) : orders;
    }
}
