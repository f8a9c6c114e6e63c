package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.equilibrium.Listing;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Assumption;
import dev.balk.decision.Outcome;
import dev.balk.decision.SocialOptimum;
import dev.balk.model.Rationals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.fraction.BigFraction;

/** What is best for society and which prices bring it about, for people. */
final class WelfareText {
    private final PriceReport report;
    private final AboutModel about;
    private final StrategyView view;

    WelfareText(PriceReport report, StrategyView view) {
        this.report = report;
        this.view = view;
        about = report.about();
    }

    /** The optimum in a table. */
    String label() {
        return view instanceof ServerView server
                ? server.label(report.social().strategy())
                : view.thresholds().label(report.social().threshold());
    }

    String society() {
        SocialOptimum social = report.social();
        String text = optimum();
        if (social.suggestedPrice().isEmpty()) {
            text += social.exact() && social.isThreshold()
                    ? "No single price makes customers choose it, since one who should join would expect a longer stay than one who should not."
                    : "No price was found that makes customers choose it.";
        } else {
            BigFraction price = social.suggestedPrice().orElseThrow();
            Optional<String> range = range(social.priceFrom(), social.priceTo());
            text += "It is an equilibrium " + range.orElse("at the price " + Rationals.format(price))
                    + (price.signum() < 0 ? ", where a negative price is a subsidy" : "")
                    + rivals(range.isEmpty() ? "there" : "at " + Rationals.format(price));
        }
        text += report.secondBest().map(this::secondBest).orElse("");
        Optional<Double> worst = report.loss(Assumption.WORST);
        Optional<Double> best = report.loss(Assumption.BEST);
        if (worst.isEmpty() || best.isEmpty()) {
            return text + " At the model's own price no equilibrium was found to compare it with.";
        }
        return text + " At the model's own price, selfish joining loses " + loss(best.get())
                + (best.equals(worst) ? "." : " in the best equilibrium, and " + loss(worst.get()) + " in the worst.");
    }

    private String optimum() {
        if (view instanceof ServerView server) {
            return (about.game().hasPlainCustomers() || report.social().exact()
                            ? "Welfare is highest under this rule. "
                            : "This rule has the most welfare of those found. ")
                    + server.rule(report.social().strategy()) + " ";
        }
        return (view.lastJoinerDecides() ? "Welfare is highest under " : "Among thresholds, welfare is highest under ")
                + view.text(Phrase.NOUN) + " " + label() + ". ";
    }

    private String secondBest(Outcome outcome) {
        double loss = report.social().measures().welfare() - Measure.WELFARE.shown(outcome.measures(), about);
        double terms =
                outcome.measures().totalWaitingCost() + outcome.measures().operatingCost();
        return " If the " + Plain.word(report.assumption()) + " equilibrium sets in, "
                + (PriceScope.turnsAllAway(outcome)
                        ? "no price was found that does better than to " + PriceScope.nobody(about.game())
                        : "the price with the most welfare is "
                                + Rationals.format(outcome.game().price()))
                + ", which loses " + loss(loss > 1e-10 * terms ? loss : 0) + ".";
    }

    private String rivals(String where) {
        SocialOptimum social = report.social();
        boolean several = social.solutionAtSuggestedPrice()
                .filter(solution -> Listing.of(solution).size() > 1)
                .isPresent();
        if (social.onlyEquilibrium() && !several) {
            return ", and " + where + " it is the only " + (social.isThreshold() ? "threshold " : "") + "equilibrium.";
        }
        return several
                ? ", but not the only one: the price alone does not make customers choose it."
                : ". No other was found " + where + ", but the search cannot rule one out.";
    }

    private String loss(double loss) {
        double welfare = report.social().measures().welfare();
        return loss == 0
                ? "nothing"
                : about.rateColumn(Words.number(loss, 4))
                        + (welfare >= loss ? " (" + Words.percent(loss / welfare) + ")" : "");
    }

    // Each end is rounded inward, with as many digits as keep them in order. It is empty for a single price.
    private static Optional<String> range(OptionalDouble from, OptionalDouble to) {
        if (from.isEmpty() || to.isEmpty()) {
            return Optional.of(
                    from.isEmpty()
                            ? "at any price up to "
                                    + rounded(to.orElseThrow(), 6, RoundingMode.FLOOR)
                                            .toPlainString()
                            : "at any price from "
                                    + rounded(from.getAsDouble(), 6, RoundingMode.CEILING)
                                            .toPlainString() + " up");
        }
        for (int digits = 6; digits < 17; digits++) {
            BigDecimal low = rounded(from.getAsDouble(), digits, RoundingMode.CEILING);
            BigDecimal high = rounded(to.getAsDouble(), digits, RoundingMode.FLOOR);
            if (low.compareTo(high) < 0) {
                return Optional.of("at prices from " + low.toPlainString() + " to " + high.toPlainString());
            }
        }
        return Optional.empty();
    }

    private static BigDecimal rounded(double price, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(price).round(new MathContext(digits, mode)).stripTrailingZeros();
    }
}
