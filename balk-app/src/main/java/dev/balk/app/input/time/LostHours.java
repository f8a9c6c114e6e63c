package dev.balk.app.input.time;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows a column's values such as 45:10, to see whether a spreadsheet has saved them without their hours. */
public final class LostHours {
    private static final Pattern SHAPE = Pattern.compile("(\\d{1,3}):\\d\\d(?:[.,]\\d{1,3})?");

    private int count;
    private int forward;
    private int back;
    private int restarts;
    private int last;
    private boolean pastAnHour;

    public void add(String cell) {
        Matcher parts = SHAPE.matcher(cell);
        if (parts.matches()) {
            int minute = Integer.parseInt(parts.group(1));
            count++;
            restarts += last - minute >= 30 ? 1 : 0;
            back += minute < last && last - minute < 30 ? 1 : 0;
            forward += minute >= last ? 1 : 0;
            pastAnHour |= minute >= 60;
            last = minute;
        }
    }

    /** Whether most of a column of this many values runs forward, and falls back to 0 before it reaches 60. */
    public boolean startAgainEachHour(int values) {
        return restarts > 0 && 4L * (restarts + back) <= forward && 2 * count > values && !pastAnHour;
    }
}
