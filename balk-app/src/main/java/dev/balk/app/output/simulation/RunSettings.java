package dev.balk.app.output.simulation;

import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.simulation.Workload;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The work and the delays of a run, which may be other than the exponential ones of the theory. */
public record RunSettings(Workload workload, boolean fixedDelays) {
    boolean otherWork() {
        return !workload.equals(Workload.EXPONENTIAL);
    }

    boolean exponential() {
        return !otherWork() && !fixedDelays;
    }

    void json(Json json) {
        json.put("workload", workload.name()).put("cv", workload.cv()).put("fixedDelays", fixedDelays);
    }

    /** As in "with exponential work and seed 1". */
    String text(long seed) {
        boolean fixedCv = !otherWork() || workload.equals(Workload.DETERMINISTIC);
        return "with " + workload.name() + " work" + (fixedCv ? "" : " (cv " + Words.number(workload.cv()) + ")")
                + (fixedDelays ? ", fixed delays" : "") + " and seed " + seed;
    }

    /** What to make of the column of theory. */
    String theory() {
        String cause = !otherWork()
                ? "fixed delays change"
                : fixedDelays ? "this work and fixed delays change" : "this work changes";
        return "Theory is the solver's answer, in which work and delays are exponential. "
                + (exponential()
                        ? "About one interval in twenty should miss it."
                        : "A difference from it shows what " + cause + ", and is no fault.");
    }

    /** A length of run to advise. */
    static String roundedUp(double length) {
        return new BigDecimal(length, new MathContext(1, RoundingMode.UP)).toPlainString();
    }
}
