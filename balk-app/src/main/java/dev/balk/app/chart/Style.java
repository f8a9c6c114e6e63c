package dev.balk.app.chart;

import java.util.List;

/**
 * How a series is drawn.
 *
 * @param size the width of a line or a dot, in pixels
 */
public record Style(Mark mark, Colour colour, double size) {
    /** The kinds of line, in the order in which they are given to lines of one colour. */
    public static final List<Mark> DASHES = List.of(Mark.SOLID, Mark.DASHED, Mark.DOTTED, Mark.DASH_DOT);

    /** So many lines of one colour can be told apart. */
    public static final int MOST_LINES = 2 * DASHES.size();

    public static final Style CURVE = new Style(Mark.SOLID, Colour.INK, 1.5);
    public static final Style GUIDE = new Style(Mark.SOLID, Colour.GUIDE, 1);
    public static final Style WANTED = new Style(Mark.DASHED, Colour.WANTED, 1.6);
    public static final Style UNKNOWN = area(Colour.PLAIN_AREA);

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
        SQUARE,
        AREA;

        public boolean isLine() {
            return DASHES.contains(this);
        }

        public boolean isDot() {
            return this != AREA && !isLine();
        }
    }

    /** The line with this place, from 0, among those that are compared. After each kind of dash come thicker ones. */
    public static Style line(int place, Colour colour) {
        return new Style(DASHES.get(place % DASHES.size()), colour, place < DASHES.size() ? 1.8 : 3.4);
    }

    public static Style area(Colour colour) {
        return new Style(Mark.AREA, colour, 0);
    }

    public Style sized(double pixels) {
        return new Style(mark, colour, pixels);
    }
}
