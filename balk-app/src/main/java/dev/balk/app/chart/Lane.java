package dev.balk.app.chart;

/**
 * A horizontal band of a chart that holds the whole vertical axis, so that series which would hide each other can lie one
 * above the other. A value is drawn at {@code base + factor * value}.
 */
public record Lane(double base, double factor) {
    /** The whole height. */
    public static final Lane WHOLE = new Lane(0, 1);

    /** The lane between two shares of the height. If they are equal it is a row, which has no axis. */
    public static Lane between(Scale y, double bottom, double top) {
        return new Lane(y.at(bottom) - (top - bottom) * y.from(), top - bottom);
    }

    public double height(double value) {
        return base + factor * value;
    }

    public Point place(Point point) {
        return new Point(point.x(), height(point.y()));
    }
}
