package dev.balk.app.input.log.columns;

import dev.balk.app.input.Numerals;
import dev.balk.app.input.time.Decimals;
import dev.balk.app.input.time.Decimals.Mark;
import dev.balk.app.input.time.Durations;
import dev.balk.app.input.time.LostHours;
import dev.balk.app.input.time.Stamp;
import dev.balk.app.input.time.Stamps;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the values of one whole column show about how it is written. */
public final class ColumnProfile {
    private static final double FIRST_EPOCH = 6e8;
    private static final double LAST_EPOCH = 4.2e9;
    private static final double FIRST_SERIAL = 25_569;
    private static final double LAST_SERIAL = 73_051;

    // A few values may be mistyped.
    private static final double NEARLY_ALL = 0.95;

    final Set<Mark> marks = EnumSet.noneOf(Mark.class);
    public int filled;
    int numbers;
    int stamps;
    int dated;
    int zoned;
    // Values such as 45:10.
    int pastMidnight;
    double leastOffset = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double first = Double.NaN;
    int mostDecimals;
    String example = "";

    /** A number such as 1,234. */
    @Nullable
    String commaEitherWay;

    /** A number such as 1.234, and whether whole numbers of up to three digits, and of more, stand in the column too. */
    @Nullable
    String pointEitherWay;

    boolean shortWholes;
    boolean longWholes;

    /** A duration such as 1:30. */
    @Nullable
    String colonEitherWay;

    // Numbers that may be times of day: 9.30 or 9.3, then 930, then 93000.
    int dotted;
    int twoDecimals;
    int fourDigits;
    int sixDigits;
    int longest;
    boolean leadingZero;
    final BitSet endings = new BitSet();

    private final int[] epochs = new int[4];
    private int serials;
    private int recent;
    // Of 0 and -1, which systems write for a time that never came.
    private int zeros;
    private int midnights;
    private int smallHours;
    private int forward;
    private int back;
    private double lastTime = Double.NaN;
    private final LostHours minutes = new LostHours();

    /** Takes in a cell that is not blank, and gives its stamp if it is one. */
    @Nullable
    Stamp add(String cell, boolean moment) {
        example = filled++ == 0 ? cell : example;
        double value = Decimals.parse(cell, Mark.POINT);
        if (!Double.isNaN(value) && !(moment && isCompactDate(cell))) {
            number(cell, value);
            return null;
        }
        Stamp stamp = moment ? Stamps.parse(cell) : null;
        if (stamp != null) {
            stamps++;
            dated += stamp.date() == null ? 0 : 1;
            recent += stamp.date() != null && !isBefore1971(stamp.date()) ? 1 : 0;
            if (stamp.date() == null) {
                timeOfDay(stamp.seconds());
            }
            if (!Double.isNaN(stamp.offset())) {
                zoned++;
                leastOffset = Math.min(leastOffset, stamp.offset());
            }
        }
        if (moment && cell.length() <= "00:00.000".length()) {
            minutes.add(cell);
        }
        if ((colonEitherWay == null || stamp == null)
                && cell.length() < "00:00:00".length()
                && Durations.eitherWay(cell)) {
            colonEitherWay = cell;
            pastMidnight += stamp == null ? 1 : 0;
        }
        return stamp;
    }

    /** Whether the times of day mostly run forward from row to row. */
    public boolean inOrder() {
        return forward > 0 && 4L * back <= forward;
    }

    /** Whether the values are minutes and seconds, in order, that start again from 0 with each hour. */
    boolean hoursLost() {
        return minutes.startAgainEachHour(filled);
    }

    /** Whether 0:00:00 is too common to be a time. */
    public boolean midnightIsBlank() {
        return midnights > Math.max(2, Math.min(smallHours, filled / 10));
    }

    /** Whether 0 or -1 is there more often than a log's first instant explains. */
    public boolean zeroIsCommon() {
        return zeros > 2;
    }

    /** Whether it has real dates, and not only times of day on the first day of some calendar. */
    public boolean laterYears() {
        return recent > 0 || dated == 0;
    }

    boolean mostlyStamps() {
        return stamps >= numbers || (stamps > 0 && stamps >= numbers - zeros);
    }

    boolean nearlyAll(int count) {
        return count > 0 && count >= NEARLY_ALL * numbers;
    }

    /** How many of its units make a second if the column counts from 1970, or else NaN. */
    double epochScale() {
        for (int i = 0; i < epochs.length; i++) {
            if (2 * epochs[i] > numbers - zeros) {
                return Math.pow(1_000, i);
            }
        }
        return Double.NaN;
    }

    /** Whether the values could be a spreadsheet's days since 1900. */
    boolean serial() {
        return 2 * serials > numbers;
    }

    private static boolean isBefore1971(Stamp.Date date) {
        int year = Math.max(date.first(), date.third());
        return year > 1_000 && year <= 1_970;
    }

    private static boolean isCompactDate(String cell) {
        boolean shaped = cell.length() >= 12 && (cell.startsWith("19") || cell.startsWith("20"));
        Stamp stamp = shaped ? Stamps.parse(cell) : null;
        return stamp != null && stamp.date() != null && stamp.date().fixed() != null;
    }

    private void timeOfDay(double seconds) {
        double step = Math.IEEEremainder(seconds - lastTime, Stamp.DAY);
        forward += step > 0 ? 1 : 0;
        back += step < 0 ? 1 : 0;
        midnights += seconds == 0 ? 1 : 0;
        smallHours += seconds > 0 && seconds < 3 * Stamp.HOUR ? 1 : 0;
        lastTime = seconds;
    }

    private void number(String cell, double value) {
        first = numbers++ == 0 ? value : first;
        zeros += value == 0 || value == -1 ? 1 : 0;
        least = Math.min(least, value);
        most = Math.max(most, value);
        longest = Math.max(longest, cell.length());
        Mark mark = Decimals.proves(cell);
        if (mark != null) {
            marks.add(mark);
        } else if (commaEitherWay == null && cell.indexOf(',') >= 0) {
            commaEitherWay = cell;
        } else if (cell.indexOf('.') >= 0) {
            pointEitherWay = pointEitherWay == null ? cell : pointEitherWay;
        } else if (cell.indexOf(',') < 0) {
            shortWholes |= value >= 1 && value < 1_000;
            longWholes |= value >= 1_000;
        }
        double scaled = value;
        for (int i = 0; i < epochs.length; i++, scaled /= 1_000) {
            epochs[i] += scaled >= FIRST_EPOCH && scaled <= LAST_EPOCH ? 1 : 0;
        }
        double days = mark == Mark.COMMA ? Decimals.parse(cell, mark) : value;
        serials += days >= FIRST_SERIAL && days <= LAST_SERIAL ? 1 : 0;
        int point = Math.max(cell.indexOf('.'), cell.indexOf(','));
        int decimals = point < 0 ? 0 : cell.length() - point - 1;
        mostDecimals = Math.max(mostDecimals, decimals);
        if (value >= 0 && cell.length() <= 6 && cell.indexOf(',') < 0) {
            disguise(cell, value, decimals);
        }
    }

    private void disguise(String cell, double value, int decimals) {
        leadingZero |= cell.length() > 2 && cell.charAt(0) == '0' && Numerals.isDigit(cell.charAt(1));
        int ending = (int) (Math.round(decimals > 0 ? value * 100 : value) % 100);
        endings.set(ending);
        if (value < 24 && decimals <= 2 && (decimals == 0 || ending < 60)) {
            dotted++;
            twoDecimals += decimals == 2 ? 1 : 0;
        }
        if (decimals == 0 && ending < 60) {
            fourDigits += value < 2_400 ? 1 : 0;
            sixDigits += value < 240_000 && value % 10_000 < 6_000 ? 1 : 0;
        }
    }
}
