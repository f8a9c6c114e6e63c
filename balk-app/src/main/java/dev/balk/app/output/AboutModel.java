package dev.balk.app.output;

import dev.balk.InputException;
import dev.balk.app.input.model.Model;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.model.Game;
import dev.balk.model.Switch;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What every report says of its model: the name, the unit of time, and how long customers will stay.
 *
 * @param answeredWithin the time that the service level is for, if one was asked for
 * @param messages is told of each measure that is left out, as often as it is
 */
public record AboutModel(Model model, @Nullable BigFraction answeredWithin, Consumer<String> messages) {
    private static final int LONGEST_BELIEF = 44;

    public AboutModel(Model model) {
        this(model, null, message -> {});
    }

    public Game game() {
        return model.game();
    }

    /** Whether a customer who has joined can be sent away unserved. */
    public static boolean evicts(Game game) {
        return game.versions().stream()
                .flatMap(version -> version.switches().stream())
                .anyMatch(Switch::evicts);
    }

    /** Whether the system holds only so many, under some belief. */
    public static boolean hasRoom(Game game) {
        return game.versions().stream().anyMatch(version -> version.room().isPresent());
    }

    /** Whether a customer who has joined can be sent away or give up. */
    public static boolean leavesUnserved(Game game) {
        return evicts(game)
                || game.versions().stream()
                        .anyMatch(version -> version.abandonAfter().isPresent());
    }

    /** The most that being served is worth after the price, which is the scale on which a gain is large or small. */
    public BigFraction worth() {
        return game().versions().stream()
                .flatMap(version -> version.customers().stream())
                .filter(each -> !each.reward().isNone())
                .flatMap(each -> Stream.of(
                        each.reward().mean().subtract(each.price()).abs(),
                        each.reward().scale()))
                .max(Comparator.naturalOrder())
                .orElse(BigFraction.ZERO);
    }

    /** What each belief sets, on one short line. */
    public List<String> beliefLabels() {
        return model.beliefSets().stream()
                .map(set -> set.isEmpty()
                        ? "as written"
                        : set.entrySet().stream()
                                .map(each -> each.getKey() + "=" + each.getValue())
                                .collect(Collectors.joining(", ")))
                .map(label -> label.length() > LONGEST_BELIEF ? label.substring(0, LONGEST_BELIEF - 3) + "..." : label)
                .toList();
    }

    public StrategyView view() {
        return StrategyView.of(model.game());
    }

    public void text(PrintWriter out) {
        title(out);
        told().ifPresent(sentence -> Words.wrapped(out, sentence));
    }

    /** The text under the name. */
    public List<String> sentences() {
        return Stream.of(Optional.of(CustomerText.of(this)), server(), rates(), beliefs(), told())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> told() {
        return Optional.of(view().text(Phrase.TOLD)).filter(sentence -> !sentence.isEmpty());
    }

    /** The lines that hold whatever customers are told. */
    public void title(PrintWriter out) {
        model.name().ifPresent(out::println);
        Words.wrapped(out, CustomerText.of(this));
        server().ifPresent(sentences -> Words.wrapped(out, sentences));
        rates().ifPresent(sentences -> Words.wrapped(out, sentences));
        beliefs().ifPresent(sentences -> Words.wrapped(out, sentences));
    }

    /** The name and what is assumed of the rates, for a report that does not describe the game. */
    public void heading(PrintWriter out) {
        model.name().ifPresent(out::println);
        rates().ifPresent(sentences -> Words.wrapped(out, sentences));
    }

    /** What the answer assumes of formulas and lists of rates. */
    public Optional<String> rates() {
        return Optional.of(RateNotes.of(model)).filter(sentences -> !sentences.isEmpty());
    }

    private Optional<String> server() {
        String own = ServerText.of(this);
        boolean changed = game().beliefs().stream()
                .anyMatch(belief -> !ServerText.of(under(belief.version())).equals(own));
        return Optional.of(own)
                .filter(sentences -> !sentences.isEmpty())
                .map(sentences -> sentences + (changed ? " The beliefs change some of this." : ""));
    }

    private Optional<String> beliefs() {
        return game().beliefs().isEmpty() ? Optional.empty() : Optional.of(CustomerText.beliefs(this));
    }

    /** This model with another game in its units, such as one of its versions. */
    public AboutModel under(Game other) {
        return of(model.withGame(other));
    }

    /** Another model in the same units, of which the same is asked. */
    public AboutModel of(Model other) {
        return new AboutModel(other, answeredWithin, messages);
    }

    public void json(Json json) {
        json.put("name", model.name()).put("timeUnit", model.timeUnit());
        if (answeredWithin != null) {
            json.put("answeredWithin", answeredWithin);
        }
        RateNotes.json(json, model);
    }

    /** The number of the model's service levels, or the most under any belief. */
    public int levels() {
        return game().versions().stream()
                .mapToInt(version -> version.service().levels().orElseThrow().size())
                .max()
                .orElseThrow();
    }

    /** A measure, or NaN where it does not exist. One that is past a limit is NaN too, and a message says why. */
    public double withinLimits(String name, Supplier<OptionalDouble> measure) {
        try {
            return measure.get().orElse(Double.NaN);
        } catch (InputException e) {
            messages.accept("leaving out " + name + ", since " + e.advice());
            return Double.NaN;
        }
    }

    public Times times() {
        return new Times(model.timeUnit());
    }

    /** A time in a sentence. */
    public String time(double time) {
        return times().text(time, 6);
    }

    /** The heading of a column of rates. */
    public String rateColumn(String title) {
        return title + model.timeUnit().map(unit -> "/" + unit).orElse("");
    }
}
