package dev.balk.app.chart;

import java.util.List;

/**
 * How a series is drawn. The colours are Okabe and Ito's, which stay apart under colour blindness. No chart leans on
 * them: series that must be told apart also differ in their mark.
 *
 * @param size the width of a line or a dot, in pixels
 */
public record Look(Mark mark, String colour, double size) {
    static final String BLUE = "#0072b2";
    static final String VERMILION = "#d55e00";
    static final String GREEN = "#009e73";
    static final String INK = "#222222";

    static final Look CURVE = new Look(Mark.SOLID, INK, 1.5);
    static final Look GUIDE = new Look(Mark.DOTTED, "#777777", 1.2);
    static final Look JUMP = new Look(Mark.SOLID, "#b0b0b0", 1);
    static final Look PATIENCE = new Look(Mark.DASHED, VERMILION, 1.5);
    static final Look BAND = new Look(Mark.AREA, "#b5dcf3", 0);
    static final Look UNKNOWN = new Look(Mark.AREA, "#ececec", 0);
    static final Look STABLE = new Look(Mark.DISC, BLUE, 9);
    static final Look UNSTABLE = new Look(Mark.HOOP, VERMILION, 9);
    static final Look BORDERLINE = new Look(Mark.DIAMOND, GREEN, 9);

    /** For lines that are compared with one another. */
    static final List<Look> LINES = List.of(
            new Look(Mark.SOLID, BLUE, 1.8),
            new Look(Mark.DASHED, VERMILION, 1.8),
            new Look(Mark.DOTTED, INK, 1.8),
            new Look(Mark.DASH_DOT, GREEN, 1.8));

    /** A kind of line, of dot, or a filled polygon. */
    public enum Mark {
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOT,
        DISC,
        RING,
        /** A ring through which a dot under it shows. */
        HOOP,
        DIAMOND,
        TRIANGLE,
        AREA
    }

    Look sized(double pixels) {
        return new Look(mark, colour, pixels);
    }
}
