package dev.balk.app.web.views;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The outcomes of a game that can last, and the range that each measure has among them. */
record Lasting(Solution solution, List<Outcome> outcomes) {
    private static final int DIGITS = 3;

    static Lasting of(Solution solution) {
        return new Lasting(solution, Outcome.of(solution));
    }

    /** The least and the most of a measure. Both are NaN where some outcome lacks it, or there is none. */
    record Span(double low, double high) {
        boolean exists() {
            return !Double.isNaN(low);
        }

        /** One value where the two ends read the same. */
        String words(DoubleFunction<String> text) {
            if (!exists()) {
                return "-";
            }
            String from = text.apply(low);
            String to = text.apply(high);
            // A unit that both ends have is said once.
            String unit = to.replaceFirst("^[^ /]*", "");
            return from.equals(to)
                    ? from
                    : (from.endsWith(unit) ? from.substring(0, from.length() - unit.length()) : from) + " to " + to;
        }

        String words(Measure.Unit unit, AboutModel about) {
            return words(value -> unit.words(value, about, DIGITS));
        }

        String percent() {
            return words(Words::percent);
        }
    }

    List<Outcome> traps() {
        return outcomes.stream()
                .filter(outcome -> solution.isTrap(outcome.equilibrium()))
                .toList();
    }

    /** The share of arrivals who do not join, or leave unserved. */
    Span lost() {
        return span(measures -> Math.min(1, measures.balkFraction() + measures.abandonFraction()));
    }

    /** An outcome in which nobody joins has no stay and no wait, and is passed over. */
    Span of(Measure measure, AboutModel about) {
        if (measure.unit() != Measure.Unit.TIME) {
            return span(measures -> measure.shown(measures, about));
        }
        List<Outcome> joined = outcomes.stream()
                .filter(outcome -> outcome.measures().joinRate() > 0)
                .toList();
        return new Lasting(solution, joined).span(measures -> measure.shown(measures, about));
    }

    private Span span(ToDoubleFunction<Measures> measure) {
        DoubleSummaryStatistics all =
                outcomes.stream().map(Outcome::measures).mapToDouble(measure).summaryStatistics();
        return outcomes.isEmpty() ? new Span(Double.NaN, Double.NaN) : new Span(all.getMin(), all.getMax());
    }
}
