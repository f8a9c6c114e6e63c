package dev.balk.app.chart;

import java.util.stream.IntStream;

/** Lanes of equal height, from the top down, each with room above it for its title. */
public final class Lanes {
    // So many fit in a chart of the usual height, and more make it taller.
    private static final double USUAL = 3.5;
    // The room for a title, as a share of the usual height.
    private static final double TITLE = 0.105;

    private final Scale y;
    private final int count;

    public Lanes(Scale y, int count) {
        this.y = y;
        this.count = count;
    }

    /** The height of the chart, as a multiple of the usual one. */
    public double height() {
        return Math.max(1, count / USUAL);
    }

    public Lane get(int place) {
        return Lane.between(y, top(place + 1), top(place) - TITLE / height());
    }

    private double top(int place) {
        return 1 - (double) place / count;
    }

    /** The vertical axis, with ticks in each lane. */
    public Scale scale() {
        return y.in(IntStream.range(0, count).mapToObj(this::get).toList());
    }

    public Label title(int place, String text, Scale x) {
        Point start = new Point(x.from(), y.at(top(place) - TITLE / height() / 2));
        return Label.title(text, start);
    }

    /** The lines between them. */
    public Series borders(Scale x) {
        return Series.across(IntStream.range(1, count).mapToDouble(place -> y.at(top(place))), x);
    }
}
