package dev.balk.planning;

/**
 * Guesses the staff for a load, so that a search starts near its end. It is the square-root rule of Halfin and Whitt, Operations Research 29
 * (1981), with a margin that is a line in the change from the period before, fitted to the periods so far.
 */
final class StaffingRule {
    /** What is kept of a period's weight with each later one. */
    private static final double MEMORY = 0.9;

    /** It keeps the slope near 0 until the load has changed. */
    private static final double RIDGE = 0.01;

    private double lastLoad = Double.NaN;
    private double weight;
    private double changes;
    private double margins;
    private double squares;
    private double products;

    private double change(double load) {
        return Double.isNaN(lastLoad) ? 0 : (lastLoad - load) / Math.sqrt(load);
    }

    /** A number that the staff is just above. */
    double guess(double load) {
        if (weight == 0 || !(load > 1)) {
            return load + Math.sqrt(load);
        }
        double slope = (products - changes * margins / weight) / (squares - changes * changes / weight + RIDGE);
        return load + (margins / weight + slope * (change(load) - changes / weight)) * Math.sqrt(load);
    }

    /** Takes NaN if no staff would do. */
    void learn(double load, double staff) {
        if (load > 1 && Double.isFinite(load) && !Double.isNaN(staff)) {
            double change = change(load);
            // The need lies anywhere in the last whole server.
            double margin = (staff - 0.5 - load) / Math.sqrt(load);
            weight = MEMORY * weight + 1;
            changes = MEMORY * changes + change;
            margins = MEMORY * margins + margin;
            squares = MEMORY * squares + change * change;
            products = MEMORY * products + change * margin;
        }
        lastLoad = load;
    }
}
