package dev.balk.app.output.strategy;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Words;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** The strategies of {@code --threshold} and {@code --join} in a game that is not plain. They hold for all who decide. */
final class TypedStrategy {
    static final Strategy ALWAYS = Strategy.join(List.of(1));

    private static final String BY_CLASS = "Give each class an entry in a file for --strategy.";

    private final List<Audience> all;
    private final List<Audience> deciding;

    TypedStrategy(List<Audience> all) {
        this.all = all;
        deciding = all.stream().filter(Audience::decides).toList();
    }

    Strategy ofThreshold(BigFraction threshold) {
        if (deciding.isEmpty()) {
            throw nobodyDecides("--threshold");
        }
        return each(audience -> {
            if (!audience.sight().count()) {
                throw new BadInput(
                        audience.mention() + " do not see the count, so --threshold has no meaning for them. "
                                + (seeAlike() ? "Give --join with " + wanted(audience) + "." : BY_CLASS));
            }
            return StrategyEntry.threshold(threshold, audience.sight().stock());
        });
    }

    Strategy ofJoin(List<BigFraction> probabilities) {
        if (deciding.isEmpty() && !Strategy.join(probabilities).equals(ALWAYS)) {
            throw nobodyDecides("--join");
        }
        if (!seeAlike()) {
            throw new BadInput(
                    "the classes of this model see different things, so one --join cannot hold for all. " + BY_CLASS);
        }
        return each(audience -> ofJoin(audience, probabilities));
    }

    Strategy fewestJoin() {
        return each(audience -> Strategy.join(Collections.nCopies(audience.joinSize(), 0)));
    }

    /** For customers who see the level, one probability holds in every state, and several run by level. */
    private static Strategy ofJoin(Audience audience, List<BigFraction> probabilities) {
        Strategy strategy = Strategy.join(probabilities);
        if (audience.sight().count()) {
            return strategy;
        }
        if (audience.sight().server() && probabilities.size() == 1) {
            return Strategy.join(Collections.nCopies(audience.levels(), probabilities.get(0)));
        }
        if (probabilities.size() != audience.joinSize()) {
            throw new BadInput("--join is " + Words.count(probabilities.size(), "probability", "probabilities") + ": "
                    + audience.mention() + " do not see the count. Give " + wanted(audience) + ".");
        }
        return strategy;
    }

    /** Whether a place in a list means the same to all who decide. */
    private boolean seeAlike() {
        return deciding.stream().allMatch(each -> each.sight().count())
                || deciding.stream().map(Audience::sight).distinct().count() == 1;
    }

    private Strategy each(Function<Audience, Strategy> list) {
        List<Strategy> lists = all.stream()
                .map(audience -> audience.decides() ? list.apply(audience) : ALWAYS)
                .toList();
        if (lists.stream().distinct().count() == 1) {
            return lists.get(0);
        }
        Map<Situation, Strategy> byClass = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            byClass.put(Situation.ANY.withCustomers(all.get(i).name().orElseThrow()), lists.get(i));
        }
        return Strategy.bySituation(byClass);
    }

    private static BadInput nobodyDecides(String option) {
        return new BadInput(
                "this model has no reward or patience, so everyone joins and " + option
                        + " has no meaning. Leave it out. To cap the queue, give the model a room; to let customers decide, a patience.");
    }

    private static String wanted(Audience audience) {
        Sight sight = audience.sight();
        if (sight.server()) {
            return "one probability for all states"
                    + (audience.levels() > 1 ? ", or one for each of the " + audience.levels() + " levels" : "")
                    + ". --strategy takes one for each state";
        }
        return "one probability" + (sight.places() > 1 ? " for each of the " + sight.places() + " ranges" : "");
    }
}
