package dev.balk.app.input.table;

import dev.balk.app.input.time.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Writes a sheet's cells as text with only one reading, so that sheets and text files share all that follows. */
final class SheetCells {
    private static final long DAY = 86_400_000;
    private static final int LAST_SERIAL = 2_958_465;
    // In a format of times, fewer days are a duration, and more are a date from 1927 on.
    private static final int MOST_DAYS = 10_000;
    private static final int LARGEST_SCALE = 400;
    // What a spreadsheet shows. The digits after these are the noise of its arithmetic.
    private static final MathContext SHOWN = new MathContext(15);
    private static final LocalDate ZERO_OF_1900 = LocalDate.of(1899, 12, 30);
    private static final LocalDate ZERO_OF_1904 = LocalDate.of(1904, 1, 1);
    // A spreadsheet counts a 29 February 1900, so the days before it are one off.
    private static final LocalDate FIRST_TRUE_DAY = LocalDate.of(1900, 3, 1);

    private final LocalDate dayZero;
    private final List<String> strings;
    private final List<CellFormat> formats;

    SheetCells(boolean from1904, List<String> strings, List<CellFormat> formats) {
        dayZero = from1904 ? ZERO_OF_1904 : ZERO_OF_1900;
        this.strings = strings;
        this.formats = formats;
    }

    int serialShift() {
        return (int) ChronoUnit.DAYS.between(ZERO_OF_1900, dayZero);
    }

    /** The text of a stored value of this type and style. */
    String text(String value, String type, int style, XmlPart xml) {
        CellFormat format = style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.NUMBER;
        return switch (type) {
            case "s" -> {
                int index = xml.whole(value, -1);
                if (index < 0 || index >= strings.size()) {
                    throw xml.damaged();
                }
                yield strings.get(index);
            }
            case "b" -> String.valueOf(value.strip().matches("(?i)1|true"));
            case "d" -> iso(value.strip(), format);
            case "", "n" -> number(value.strip(), format);
            default -> XmlPart.unescaped(value);
        };
    }

    private String number(String value, CellFormat format) {
        if (value.length() > LARGEST_SCALE) {
            return value;
        }
        try {
            if (format != CellFormat.NUMBER) {
                double days = days(value);
                if (Math.abs(days) <= LAST_SERIAL) {
                    return time(Math.round(days * DAY), format);
                }
            }
            BigDecimal number = new BigDecimal(value);
            return Math.abs((long) number.scale()) > LARGEST_SCALE ? value : plain(number);
        } catch (NumberFormatException text) {
            return value;
        }
    }

    // Fifteen digits hold a date to well under a millisecond, and are read much faster than seventeen.
    private static double days(String value) {
        boolean cut = value.length() > SHOWN.getPrecision()
                && value.lastIndexOf('.', 7) >= 0
                && value.indexOf('E') < 0
                && value.indexOf('e') < 0;
        return Decimals.parse(cut ? value.substring(0, SHOWN.getPrecision()) : value, Decimals.Mark.POINT);
    }

    /** A date, a time or a duration in ISO 8601. Any other form, such as one with a zone, is left for its reader. */
    private String iso(String value, CellFormat format) {
        String text = value.endsWith("Z") ? value.substring(0, value.length() - 1) : value;
        try {
            if (text.startsWith("P")) {
                return time(Duration.parse(text).plusNanos(500_000).toMillis(), CellFormat.ELAPSED);
            }
            int mark = text.indexOf('T');
            String date = mark >= 0 ? text.substring(0, mark) : text.contains(":") ? "" : text;
            String time = text.substring(mark >= 0 ? mark + 1 : date.length()).replaceFirst("(\\.\\d{9})\\d++", "$1");
            long millis = time.isEmpty()
                    ? 0
                    : Math.round((double) LocalTime.parse(time).toNanoOfDay() / 1e6);
            LocalDate day = date.isEmpty() ? dayZero : LocalDate.parse(date);
            long days = day.isBefore(FIRST_TRUE_DAY)
                    ? Math.max(0, ChronoUnit.DAYS.between(ZERO_OF_1900, day) - 1)
                    : ChronoUnit.DAYS.between(dayZero, day);
            return days < 0 || days > LAST_SERIAL
                    ? value
                    : time(days * DAY + millis, format == CellFormat.NUMBER ? CellFormat.DATE : format);
        } catch (DateTimeException | ArithmeticException e) {
            return value;
        }
    }

    private String time(long millis, CellFormat format) {
        if (millis < 0) {
            return "-" + clock(-millis);
        }
        long days = millis / DAY;
        if (format == CellFormat.ELAPSED && days < MOST_DAYS) {
            return clock(millis);
        }
        // The cell hides its whole days. They belong to a duration, and say of a time that midnight has passed.
        if (format == CellFormat.TIME && days > 0 && days < MOST_DAYS) {
            return days + (days == 1 ? " day, " : " days, ") + clock(millis % DAY);
        }
        // Programs put a time without a date on day 0 or day 1.
        if (days < 2) {
            return clock(millis % DAY);
        }
        LocalDate date = dayZero.plusDays(days);
        return format == CellFormat.DATE && millis % DAY == 0 ? date.toString() : date + " " + clock(millis % DAY);
    }

    private static String plain(BigDecimal number) {
        String text = (number.scale() > 0 ? number.round(SHOWN) : number)
                .stripTrailingZeros()
                .toPlainString();
        return Decimals.eitherWay(text) ? text + "0" : text;
    }

    private static String clock(long millis) {
        StringBuilder text = new StringBuilder();
        two(text, millis / 3_600_000).append(':');
        two(text, millis / 60_000 % 60).append(':');
        two(text, millis / 1_000 % 60);
        if (millis % 1_000 != 0) {
            two(text.append('.'), millis % 1_000 / 10).append(millis % 10);
        }
        return text.toString();
    }

    private static StringBuilder two(StringBuilder text, long value) {
        return text.append(value < 10 ? "0" : "").append(value);
    }
}
