package dev.balk.app.chart;

/** A place in a chart, in the units of its axes. */
public record Point(double x, double y) {
    /** Breaks a line, or ends one area and starts the next. */
    public static final Point GAP = new Point(Double.NaN, Double.NaN);

    public boolean exists() {
        return Double.isFinite(x) && Double.isFinite(y);
    }
}
