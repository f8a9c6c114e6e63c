package dev.balk.app.input;

import java.util.Locale;

/** A count with its noun, for notes on the input and for reports alike. */
public final class Counted {
    private Counted() {}

    /** Such as "1 row" or "2,607 rows". */
    public static String of(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }
}
