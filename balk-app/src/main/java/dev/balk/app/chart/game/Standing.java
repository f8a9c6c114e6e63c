package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Style;
import dev.balk.app.chart.Style.Mark;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;

/** What becomes of an equilibrium, which decides its mark and its colour in every chart. */
enum Standing {
    STABLE("Stable", "", Mark.DISC, Colour.LASTING),
    BORDERLINE("Borderline", "", Mark.DIAMOND, Colour.LASTING),
    STABLE_TRAP("Trap, a stable", " (trap)", Mark.SQUARE, Colour.TRAP),
    BORDERLINE_TRAP("Trap, a borderline", " (trap)", Mark.TRIANGLE, Colour.TRAP),
    UNSTABLE("Unstable", " (unstable)", Mark.HOOP, Colour.UNSTABLE);

    private final String adjective;
    private final String remark;
    private final Mark mark;
    private final Colour colour;

    Standing(String adjective, String remark, Mark mark, Colour colour) {
        this.adjective = adjective;
        this.remark = remark;
        this.mark = mark;
        this.colour = colour;
    }

    static Standing of(Solution solution, Equilibrium found) {
        return switch (found.stability()) {
            case STABLE -> solution.isTrap(found) ? STABLE_TRAP : STABLE;
            case BORDERLINE -> solution.isTrap(found) ? BORDERLINE_TRAP : BORDERLINE;
            case UNSTABLE -> UNSTABLE;
        };
    }

    boolean isTrap() {
        return colour == Colour.TRAP;
    }

    /** Its name in a legend. The page knows by the last word which marks can be selected. */
    String legend() {
        return adjective + " equilibrium";
    }

    /** What follows the name of a line under such an equilibrium. */
    String remark() {
        return remark;
    }

    Colour colour() {
        return colour;
    }

    Style style(double size) {
        return new Style(mark, colour, size);
    }
}
