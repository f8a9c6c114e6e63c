package dev.balk.app.web.views;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Model;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.app.questions.Range;
import dev.balk.app.questions.Requirements;
import dev.balk.app.web.exchange.Query;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The requirements that the page offers for a model, in its words, and the reading of those that are chosen. */
final class Promises {
    static final String WITHIN = "answeredWithin";

    private static final Pattern FORM = Pattern.compile("([\\w.]+)([<>]=)(.*)");
    private static final String TIME_LABEL = "The time to answer in";

    private final Model model;
    private final Query query;
    private final List<Offer> offers = new ArrayList<>();

    /**
     * @param key the measure and the relation, as in {@code meanWait<=}
     * @param label stands before the bound in a control
     * @param phrase the requirement in a sentence, with # for the bound
     * @param usual a bound to start from
     */
    private record Offer(String key, String label, String phrase, Measure.Unit unit, String usual) {}

    /** Only a steady model has percentiles and measures by class. */
    Promises(Model model, List<Game> games, Query query, boolean steady) {
        this.model = model;
        this.query = query;
        boolean waits = games.stream().noneMatch(Servers::takeBatches);
        double service = serviceTime();
        if (waits) {
            share("serviceLevel>=", "Answered in time, at least", "at least # answered in ", "80%");
        }
        if (games.stream().anyMatch(game -> !game.everyoneJoins() || AboutModel.hasRoom(game))) {
            share("balkFraction<=", "Do not join, at most", "at most # do not join", "10%");
        }
        if (games.stream().anyMatch(AboutModel::leavesUnserved)) {
            share("abandonFraction<=", "Hang up or leave, at most", "at most # leave unserved", "5%");
        }
        if (waits) {
            time("meanWait<=", "Mean wait at most", "mean wait at most #", service / 5);
            share("waitProbability<=", "Have to wait, at most", "at most # have to wait", "20%");
        }
        time("meanTime<=", "Mean stay at most", "mean stay at most #", 2 * service);
        share("occupancy<=", "Occupancy at most", "occupancy at most #", "85%");
        if (steady) {
            offerSteady(waits, service);
        }
    }

    private void offerSteady(boolean waits, double service) {
        Game game = model.game();
        for (int percent : List.of(90, 95, 99)) {
            if (waits) {
                time("waitP" + percent + "<=", percent + "% of waits within", percent + "% of waits within #", service);
            }
            time("p" + percent + "<=", percent + "% of stays within", percent + "% of stays within #", 5 * service);
        }
        if (Servers.vary(game)) {
            int most = Servers.levels(game).mapToInt(Level::servers).max().orElseThrow();
            offers.add(new Offer(
                    "meanServers<=",
                    "Servers on duty, at most",
                    "at most # on duty on average",
                    Measure.Unit.COUNT,
                    Integer.toString(most)));
        }
        if (new AboutModel(model).levels() > 1) {
            rate(
                    "switchRate<=",
                    "Switches up, at most",
                    "switches up at most #",
                    game.arrivalRate().doubleValue() / 20);
        }
        rate(
                "throughput>=",
                "Served, at least",
                "at least # served",
                game.arrivalRate().doubleValue() / 3);
        if (Servers.cost(game)) {
            rate("profit>=", "Profit at least", "profit at least #", 0);
        }
        for (int i = 0; i < game.classes().size(); i++) {
            String name = Words.oneLine(game.classes().get(i).name());
            share(
                    "byCustomers." + (i + 1) + ".balkFraction<=",
                    "Do not join among " + name + ", at most",
                    "at most # of " + name + " do not join",
                    "10%");
        }
    }

    private void share(String key, String label, String phrase, String usual) {
        offers.add(new Offer(key, label, phrase, Measure.Unit.SHARE, usual));
    }

    private void time(String key, String label, String phrase, double about) {
        offers.add(new Offer(key, label, phrase, Measure.Unit.TIME, round(about)));
    }

    private void rate(String key, String label, String phrase, double about) {
        String number = about == 0 ? "0" : Range.roundStep(about).toPlainString();
        offers.add(new Offer(key, label, phrase, Measure.Unit.RATE, new AboutModel(model).rateColumn(number)));
    }

    private double serviceTime() {
        return Servers.fastestRate(model.game())
                .map(rate -> 1 / rate.doubleValue())
                .orElse(1.0);
    }

    private String round(double time) {
        Times.Scale scale = new Times(model.timeUnit()).scale(time);
        return (Range.roundStep(time * scale.factor() * (1 - 1e-9)).toPlainString() + " " + scale.symbol()).strip();
    }

    /** The call centre's 20 s where a service is as long as a call, and otherwise a like part of a service. */
    private String usualWithin() {
        if (model.timeUnit().isPresent()) {
            double minutes = serviceTime() / model.time(TIME_LABEL, "1 min").doubleValue();
            if (minutes >= 1 && minutes < 14) {
                return "20 s";
            }
        }
        return round(serviceTime() / 5);
    }

    /** The first of these that is offered, with its usual bound. */
    String usual(String... measures) {
        return Stream.of(measures)
                .flatMap(measure -> offers.stream().filter(offer -> offer.key().startsWith(measure)))
                .map(offer -> offer.key() + offer.usual())
                .findFirst()
                .orElse("");
    }

    void choices(Json json) {
        json.put(WITHIN, usualWithin())
                .objects(
                        "requirements",
                        offers,
                        offer -> json.put("key", offer.key())
                                .put("label", offer.label())
                                .put("usual", offer.usual())
                                .put("share", offer.unit() == Measure.Unit.SHARE));
    }

    /** The model with the time for a service level, if one of the chosen needs it. */
    AboutModel about(Model asked, List<String> chosen, Consumer<String> messages) {
        if (chosen.stream().noneMatch(each -> each.startsWith(Measure.SERVICE_LEVEL.key()))) {
            return new AboutModel(asked, null, messages);
        }
        String text = query.get(WITHIN).orElseGet(this::usualWithin);
        BigFraction within = asked.time(TIME_LABEL, text);
        requireUnit(TIME_LABEL, text, within, "20 s or 2 min");
        return new AboutModel(asked, within, messages);
    }

    List<Bound> read(List<String> chosen, AboutModel about, Solver solver) {
        return chosen.stream().map(text -> read(text, about, solver)).toList();
    }

    private Bound read(String text, AboutModel about, Solver solver) {
        Matcher parts = FORM.matcher(text);
        Offer offer = offers.stream()
                .filter(each -> parts.matches() && each.key().equals(parts.group(1) + parts.group(2)))
                .findFirst()
                .orElseThrow(() -> new BadInput("One of the requirements has no meaning for this model. Remove it."));
        String name = "“" + offer.label() + "”";
        String number = parts.group(3).strip();
        if (number.isEmpty()) {
            throw new BadInput(name + " has no number. Give one, like " + offer.usual() + ", or remove it.");
        }
        // Reading it here first lets a refusal name the control.
        switch (offer.unit()) {
            case SHARE -> requireShare(name, number, Numbers.share(name, number));
            case TIME -> requireUnit(name, number, about.model().time(name, number), offer.usual());
            case RATE -> requireUnit(name, number, about.model().perTime(name, number), offer.usual());
            case COUNT -> Numbers.parse(name, number);
        }
        Bound bound = Requirements.parse(List.of(text), about, solver).get(0);
        String value = offer.unit().words(bound.requirement().bound().doubleValue(), about, 9);
        BigFraction within = about.answeredWithin();
        return bound.called("“" + offer.phrase().replaceFirst("#", Matcher.quoteReplacement(value))
                + (bound.measure() == Measure.SERVICE_LEVEL && within != null ? about.time(within.doubleValue()) : "")
                + "”");
    }

    private static void requireShare(String name, String text, BigFraction share) {
        if (share.signum() < 0 || share.compareTo(BigFraction.ONE) > 0) {
            throw Value.ofOption(name, text).refuse("it must be a share from 0 to 100%.");
        }
    }

    // Whoever types 20 means seconds, and a model in minutes would be out by a factor of 60.
    private void requireUnit(String name, String text, BigFraction value, String example) {
        if (model.timeUnit().isPresent() && !value.isZero() && !text.matches(".*\\p{L}")) {
            throw Value.ofOption(name, text).refuse("it needs a unit. Write it like " + example + ".");
        }
    }
}
