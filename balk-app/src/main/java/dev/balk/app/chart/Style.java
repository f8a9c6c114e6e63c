package dev.balk.app.chart;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a series is drawn. The colours are Okabe and Ito's, which stay apart under colour blindness. No chart leans on
 * them: series that must be told apart also differ in their mark.
 *
 * @param size the width of a line or a dot, in pixels
 */
public record Style(Mark mark, String colour, double size) {
    public static final String BLUE = "#0072b2";
    public static final String VERMILION = "#d55e00";
    public static final String GREEN = "#009e73";
    public static final String INK = "#222222";

    public static final Style CURVE = new Style(Mark.SOLID, INK, 1.5);
    public static final Style GUIDE = new Style(Mark.DOTTED, "#777777", 1.2);
    public static final Style JUMP = new Style(Mark.SOLID, "#b0b0b0", 1);
    public static final Style PATIENCE = new Style(Mark.DASHED, VERMILION, 1.5);
    public static final Style QUIET_PATIENCE = new Style(Mark.SOLID, "#999999", 1);
    public static final Style BAND = new Style(Mark.AREA, "#b5dcf3", 0);
    public static final Style UNKNOWN = new Style(Mark.AREA, "#ececec", 0);
    public static final Style OVERLOAD = new Style(Mark.AREA, "#f6d9c4", 0);
    public static final Style STABLE = new Style(Mark.DISC, BLUE, 9);
    public static final Style UNSTABLE = new Style(Mark.HOOP, VERMILION, 9);
    public static final Style BORDERLINE = new Style(Mark.DIAMOND, GREEN, 9);

    /** For the patience of each class. */
    public static final List<Style> QUIET_PATIENCES = Stream.of(Mark.SOLID, Mark.DASHED, Mark.DOTTED, Mark.DASH_DOT)
            .map(mark -> new Style(mark, QUIET_PATIENCE.colour(), QUIET_PATIENCE.size()))
            .toList();

    /** For lines that are compared with one another. */
    public static final List<Style> LINES = List.of(
            new Style(Mark.SOLID, BLUE, 1.8),
            new Style(Mark.DASHED, VERMILION, 1.8),
            new Style(Mark.DOTTED, INK, 1.8),
            new Style(Mark.DASH_DOT, GREEN, 1.8));

    /** The same, and then as many that are thicker and paler. */
    public static final List<Style> MANY_LINES = Stream.concat(
                    LINES.stream(),
                    Stream.of(
                            new Style(Mark.SOLID, "#e69f00", 3.2),
                            new Style(Mark.DASHED, "#56b4e9", 3.2),
                            new Style(Mark.DOTTED, "#cc79a7", 3.2),
                            new Style(Mark.DASH_DOT, "#999999", 3.2)))
            .toList();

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

    public Style sized(double pixels) {
        return new Style(mark, colour, pixels);
    }
}
