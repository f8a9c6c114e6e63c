package dev.balk.app.input.table;

import dev.balk.app.input.time.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a sheet's cells as text with only one reading, so that sheets and text files share all that follows. */
final class SheetCells {
    private static final long DAY = 86_400_000;
    private static final int LAST_SERIAL = 2_958_465;
    private static final int LARGEST_SCALE = 400;
    // What a spreadsheet shows. The digits after these are the noise of its arithmetic.
    private static final MathContext SHOWN = new MathContext(15);

    private final LocalDate dayZero;
    private final Map<String, Kind> kinds = new HashMap<>();

    private enum Kind {
        NUMBER,
        DATE,
        DATE_AND_TIME,
        TIME,
        ELAPSED
    }

    SheetCells(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    String text(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || !(value instanceof BigDecimal number)) {
            return Objects.toString(value, "");
        }
        Kind kind = kind(cell.getDataFormatId(), cell.getDataFormatString());
        double days = number.doubleValue();
        if (kind == Kind.NUMBER || days < 0 || days > LAST_SERIAL) {
            return plain(number);
        }
        long millis = Math.round(days * DAY);
        if (kind == Kind.ELAPSED && days < 366) {
            return clock(millis);
        }
        if (millis < DAY || days < (kind == Kind.TIME ? 366 : 2)) {
            return clock(millis % DAY);
        }
        LocalDate date = dayZero.plusDays(millis / DAY);
        return kind == Kind.DATE && millis % DAY == 0 ? date.toString() : date + " " + clock(millis % DAY);
    }

    private static String plain(BigDecimal number) {
        if (Math.abs(number.scale()) > LARGEST_SCALE) {
            return number.toString();
        }
        String text = (number.scale() > 0 ? number.round(SHOWN) : number)
                .stripTrailingZeros()
                .toPlainString();
        return Decimals.eitherWay(text) ? text + "0" : text;
    }

    private static String clock(long millis) {
        String time = padded(millis / 3_600_000, 2) + ":" + padded(millis / 60_000 % 60, 2) + ":"
                + padded(millis / 1_000 % 60, 2);
        return millis % 1_000 == 0 ? time : time + "." + padded(millis % 1_000, 3);
    }

    private static String padded(long value, int width) {
        String digits = Long.toString(value);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    // The built-in formats are numbered in ECMA-376, part 1, section 18.8.30.
    private Kind kind(@Nullable Integer id, @Nullable String code) {
        if (code != null) {
            return kinds.computeIfAbsent(code, SheetCells::kindOfCode);
        }
        int number = id == null ? 0 : id;
        return switch (number) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58 -> Kind.DATE;
            case 18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 55, 56 -> Kind.TIME;
            case 22 -> Kind.DATE_AND_TIME;
            case 46 -> Kind.ELAPSED;
            default -> Kind.NUMBER;
        };
    }

    private static Kind kindOfCode(String code) {
        String bare = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
        if (bare.matches(".*\\[(?:h+|m+|s+)].*")) {
            return Kind.ELAPSED;
        }
        String letters = bare.replaceAll("\\[[^]]*]|general", "");
        boolean time = letters.matches(".*[hs].*");
        if (letters.matches(".*[dy].*")) {
            return time ? Kind.DATE_AND_TIME : Kind.DATE;
        }
        return time ? Kind.TIME : Kind.NUMBER;
    }
}
