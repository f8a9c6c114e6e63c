package dev.balk.app.input;

import java.util.Locale;

/** The stated limits on a model file. Any file within them is read in a heap of 512 MB. */
public final class Limits {
    static final int MEGABYTES = 16;
    public static final int BYTES = MEGABYTES << 20;
    public static final int VALUES = 500_000;
    public static final int BELIEFS = 100;
    public static final int PERIODS = 10_000;
    public static final int NESTING = 20;
    public static final int ALIASES = 50;
    public static final int DIGITS = 1_000;
    public static final int FORMULA = 500;
    public static final int PARAMETERS = 100;
    public static final int PARAMETER_NAME = 40;
    static final int EXPONENT = 1_000;

    private Limits() {}

    public static String show(int limit) {
        return String.format(Locale.ROOT, "%,d", limit);
    }
}
