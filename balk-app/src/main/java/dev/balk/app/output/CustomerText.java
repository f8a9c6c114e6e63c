package dev.balk.app.output;

import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Reward;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Who a game's customers are and when joining pays, in sentences. It lets readers see that the model says what they meant. */
final class CustomerText {
    private static final int MOST_TOLD = 5;

    private final AboutModel about;
    private final Game game;

    // With a chance of leaving unserved, no one length of stay is the limit.
    private final boolean risky;

    private CustomerText(AboutModel about) {
        this.about = about;
        game = about.game();
        risky = AboutModel.leavesUnserved(game);
    }

    static String of(AboutModel about) {
        CustomerText text = new CustomerText(about);
        return Stream.of(text.payoff(), text.classes(), ShortPatience.of(about), text.givingUp())
                .filter(sentences -> !sentences.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** The words that every version gives, or else the fallback. */
    private String agreed(Function<Game, String> words, String otherwise) {
        List<String> all = game.versions().stream().map(words).distinct().toList();
        return all.size() == 1 ? all.get(0) : otherwise;
    }

    private String payoff() {
        if (game.everyoneJoins()) {
            return "Everyone joins"
                    + (AboutModel.hasRoom(game) ? " who finds room" : "")
                    + ", since the model has no reward or patience. To let customers decide, add patience: the longest"
                    + " expected stay that they accept.";
        }
        if (risky) {
            return "Joining pays if the reward, times the chance of being served, is above the price and the cost of the stay."
                    + (game.classes().isEmpty() && !game.hasPlainCustomers() ? " Each customer " + stake(0) + "." : "");
        }
        String start = "Joining pays if the expected stay, service included, is under ";
        String general = start + "what the customer accepts";
        if (!game.classes().isEmpty()) {
            return general + ".";
        }
        return agreed(
                version -> {
                    Customers all = version.customers().get(0);
                    if (all.reward().isSpread()) {
                        return general + ". Each " + stake(all) + ".";
                    }
                    return version.acceptedStay().signum() > 0
                            ? start + about.time(version.acceptedStay().doubleValue()) + "."
                            : "Joining never pays, since the reward is no more than the price.";
                },
                "Joining pays if the expected reward is above the price and the cost of the expected stay.");
    }

    private String classes() {
        List<Customers> classes = game.customers();
        if (game.classes().isEmpty()) {
            return "";
        }
        List<String> always = names(game, each -> each.reward().isNone());
        String counted = always.isEmpty() || game.everyoneJoins()
                ? ""
                : " In surplus and welfare, a missing reward counts as 0.";
        if (classes.size() > MOST_TOLD || game.everyoneJoins()) {
            return "Customers come in " + Words.count(classes.size(), "class", "classes") + ": "
                    + Words.some(names(game, each -> true)) + "."
                    + (counted.isEmpty()
                            ? ""
                            : " Those in " + Words.some(always) + " have no reward or patience, so they always join."
                                    + counted);
        }
        return IntStream.range(0, classes.size())
                        .mapToObj(place -> "Class "
                                + Words.quoted(classes.get(place).name().orElseThrow())
                                + agreed(
                                        version -> " ("
                                                + Words.percent(version.customers()
                                                        .get(place)
                                                        .share()
                                                        .doubleValue()) + ")",
                                        "")
                                + " " + stake(place) + ".")
                        .collect(Collectors.joining(" "))
                + counted;
    }

    private static List<String> names(Game game, Predicate<Customers> test) {
        return game.customers().stream()
                .filter(test)
                .flatMap(each -> each.name().stream())
                .map(Words::quoted)
                .toList();
    }

    private String stake(int place) {
        return agreed(
                version -> stake(version.customers().get(place)), "has a reward or costs that depend on the belief");
    }

    /** Such as "accepts a stay of 8.5 min". */
    private String stake(Customers customers) {
        Reward reward = customers.reward();
        double price = customers.price().doubleValue();
        double cost = customers.waitingCost().doubleValue();
        if (reward.isNone()) {
            return "has no reward or patience, so it always joins";
        }
        if (risky) {
            return "has a reward " + amount(reward, 0, 1, Words::number)
                    + (price == 0 ? "" : ", a price of " + Words.number(price))
                    + " and a waiting cost of " + Words.number(cost)
                    + about.model().timeUnit().map(unit -> "/" + unit).orElse("");
        }
        return !reward.isSpread() && reward.mean().compareTo(customers.price()) <= 0
                ? "has a reward that is no more than its price"
                : "accepts a stay " + amount(reward, price, cost, about::time);
    }

    /** A reward less one number and over another, as in "of 3" or "of their own, spread evenly from 2 to 4". */
    private static String amount(Reward reward, double less, double over, Function<Double, String> words) {
        double lowest = (reward.shift().doubleValue() - less) / over;
        double scale = reward.scale().doubleValue() / over;
        if (!reward.isSpread()) {
            return "of " + words.apply(lowest);
        }
        Reward.Distribution shape = reward.distribution().orElseThrow();
        return "of their own ("
                + (shape == Reward.Distribution.UNIFORM
                        ? "spread evenly from " + words.apply(lowest) + " to " + words.apply(lowest + 2 * scale)
                        : Plain.word(shape) + ", with a mean of " + words.apply(lowest + scale)
                                + " and a standard deviation of "
                                + words.apply(scale * reward.cv().doubleValue()))
                + ")";
    }

    private String givingUp() {
        return agreed(
                version -> version.abandonAfter()
                        .map(time -> "Those who wait give up after a mean "
                                + (about.model().timeUnit().isEmpty() ? "time of " : "")
                                + about.time(time.doubleValue()) + ".")
                        .orElse(""),
                "How soon those who wait give up depends on the belief.");
    }

    /** What customers think possible, and who knows better. */
    static String beliefs(AboutModel about) {
        Game game = about.game();
        List<BigFraction> chances = game.chances();
        List<String> labels = about.beliefLabels();
        if (chances.size() == 1) {
            return "The one belief is certain: " + labels.get(0) + ".";
        }
        String listed = chances.size() > MOST_TOLD
                ? ""
                : IntStream.range(0, chances.size())
                        .mapToObj(place -> labels.get(place) + " ("
                                + Words.percent(chances.get(place).doubleValue()) + ")")
                        .collect(Collectors.joining("; ", ": ", ""));
        List<String> informed = names(game, Customers::informed);
        boolean guessing = game.customers().stream()
                .anyMatch(each -> !each.informed() && !each.reward().isNone());
        return "One of " + chances.size() + " beliefs is true" + listed + "."
                + (informed.isEmpty() ? "" : " Those in " + Words.some(informed) + " know which.")
                + (!guessing
                        ? ""
                        : informed.isEmpty()
                                ? " Customers infer which from what they see."
                                : " The others infer it from what they see.")
                + " Totals are expectations over the beliefs.";
    }
}
