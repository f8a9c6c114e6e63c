package dev.balk.app.chart;

/**
 * The colours, each of which has one meaning in every chart. The hues are Okabe and Ito's, with a darker orange and Tol's
 * wine. No chart leans on them: series that must be told apart also differ in their mark.
 */
public enum Colour {
    /** An equilibrium that can last and is no trap, and life under it. */
    LASTING("#0072b2"),
    /** A trap, and life under it. */
    TRAP("#d55e00"),
    /** An unstable equilibrium, and life under it. */
    UNSTABLE("#707070"),
    /** What the servers do: their number, their rates and their switch points. */
    SERVICE("#009e73"),
    /** Customers who arrive. */
    DEMAND("#c48200"),
    /** What is asked of the service: customers' patience, or a target. */
    WANTED("#cc79a7"),
    /** The operator's profit. */
    PROFIT("#882255"),
    /** Text, and any other quantity. */
    INK("#222222"),
    /** Lines that only lead the eye. */
    GUIDE("#b8b8b8"),

    // Areas are pale forms of those, and differ in lightness where they can meet.
    LASTING_AREA("#c4e0f0"),
    TRAP_AREA("#f6d9c4"),
    DEMAND_AREA("#f3d591"),
    WANTED_AREA("#efd0e1"),
    /** What was not settled, or is not a choice of the customers who are drawn. */
    PLAIN_AREA("#ebebeb"),
    OTHER_SHAPES_AREA("#fdfadb");

    private final String hex;

    Colour(String hex) {
        this.hex = hex;
    }

    public String hex() {
        return hex;
    }
}
