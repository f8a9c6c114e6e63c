package dev.balk.app.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a cell's number format says that its number is. */
enum CellFormat {
    NUMBER,
    DATE,
    DATE_AND_TIME,
    /** A time of day or a duration. */
    TIME,
    ELAPSED;

    // A spreadsheet allows 255 characters.
    private static final int LONGEST_CODE = 1_000;

    /** The format of each style, from a workbook's part of styles. */
    static List<CellFormat> ofStyles(XmlPart xml) {
        Map<String, CellFormat> own = new HashMap<>();
        List<String> ids = new ArrayList<>();
        while (xml.nextIn(XmlPart.ROOT)) {
            String list = xml.name();
            while (list.equals("numFmts") && xml.nextIn(XmlPart.ROOT + 1, "numFmt")) {
                own.put(xml.attribute("numFmtId"), ofCode(xml.attribute("formatCode")));
            }
            while (list.equals("cellXfs") && xml.nextIn(XmlPart.ROOT + 1, "xf")) {
                ids.add(xml.attribute("numFmtId"));
            }
        }
        return ids.stream()
                .map(id -> own.getOrDefault(id, builtIn(xml.whole(id, 0))))
                .toList();
    }

    // ECMA-376, part 1, section 18.8.30. Those that are a date in one language and a time in another count as times.
    private static CellFormat builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81 -> DATE;
            case 18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 52, 53, 55, 56, 75, 76, 78, 80 -> TIME;
            case 22, 77 -> DATE_AND_TIME;
            case 46, 79 -> ELAPSED;
            default -> NUMBER;
        };
    }

    private static CellFormat ofCode(String code) {
        if (code.length() > LONGEST_CODE) {
            return NUMBER;
        }
        String bare = code.toLowerCase(Locale.ROOT).replaceAll("(?s)\"[^\"]*\"|[\\\\_*].|\\R", "");
        if (bare.matches(".*\\[(?:h+|m+|s+)].*")) {
            return ELAPSED;
        }
        String letters = bare.replaceAll("\\[[^]]*]|general|standard|am/pm|(?<=s)[.,]0+", "");
        if (letters.matches("[^;]*[0#?].*")) {
            return NUMBER;
        }
        boolean time = letters.matches(".*[hs].*");
        // An m beside hours or seconds is the minute. Days without a month are counted, as in d:hh:mm.
        boolean month = letters.replaceAll("h+\\W*m+|m+\\W*s+", "").contains("m");
        if (letters.contains("y") || (letters.contains("d") && (month || !time)) || letters.contains("mmm")) {
            return time ? DATE_AND_TIME : DATE;
        }
        return letters.contains("d") && !letters.contains("ddd") ? ELAPSED : time ? TIME : NUMBER;
    }
}
