package dev.balk.app.output;

import dev.balk.app.input.model.Model;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.model.Game;
import dev.balk.model.Switch;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** What every report says of its model: the name, the unit of time, and how long customers will stay. */
public record AboutModel(Model model) {
    public Game game() {
        return model.game();
    }

    /** Whether a customer who has joined can be sent away unserved. */
    public static boolean evicts(Game game) {
        return game.switches().stream().anyMatch(Switch::evicts);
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
        return Stream.of(Optional.of(payoff()), server(), told())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> told() {
        return Optional.of(view().text(Phrase.TOLD)).filter(sentence -> !sentence.isEmpty());
    }

    /** The lines that hold whatever customers are told. */
    public void title(PrintWriter out) {
        model.name().ifPresent(out::println);
        Words.wrapped(out, payoff());
        server().ifPresent(sentences -> Words.wrapped(out, sentences));
    }

    private Optional<String> server() {
        return Optional.of(ServerText.of(this)).filter(sentences -> !sentences.isEmpty());
    }

    private String payoff() {
        if (evicts(game())) {
            return "Joining pays if the reward, times the chance of being served, is above the price and the cost of the stay.";
        }
        BigFraction accepted = model.game().acceptedStay();
        return accepted.signum() > 0
                ? "Joining pays if the expected stay, service included, is under " + time(accepted.doubleValue()) + "."
                : "Joining never pays, since the reward is no more than the price.";
    }

    public void json(Json json) {
        json.put("name", model.name()).put("timeUnit", model.timeUnit());
    }

    /** The number of the model's service levels. */
    public int levels() {
        return model.game().service().levels().orElseThrow().size();
    }

    /** A time with its unit, if the model has one. */
    public String time(double time) {
        return Words.number(time) + model.timeUnit().map(unit -> " " + unit).orElse("");
    }

    /** The heading of a column of times. */
    public String timeColumn(String title) {
        return title + model.timeUnit().map(unit -> " (" + unit + ")").orElse("");
    }

    /** The heading of a column of rates. */
    public String rateColumn(String title) {
        return title + model.timeUnit().map(unit -> "/" + unit).orElse("");
    }
}
