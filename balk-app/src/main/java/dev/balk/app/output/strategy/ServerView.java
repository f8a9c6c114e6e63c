package dev.balk.app.output.strategy;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.StrategyEntry;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Deviation;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Prospect;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Signal;
import dev.balk.model.Situation;
import dev.balk.model.Strategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The strategies of a game that is not plain: a list for each class and each situation that it can tell apart. Which signals
 * exist and are met takes an evaluation of the strategy, which a view keeps.
 */
public final class ServerView implements StrategyView {
    private static final String ALL_JOIN = "Customers have no choice in this model: all join who find room.";

    private static final String NO_THRESHOLD = "customers of this model need not follow one threshold";

    private static final String NO_CHOICE = "customers of this model have no reward or patience, and all join";

    private final Game game;
    private final List<Audience> audiences;
    private final Map<Optional<String>, Audience> byName = new HashMap<>();

    private final SightPhrases phrases;
    private final Map<Strategy, List<Prospect>> evaluated = new ConcurrentHashMap<>();

    ServerView(Game game) {
        this.game = game;
        audiences = Audience.of(game);
        audiences.forEach(each -> byName.put(each.name(), each));
        phrases = new SightPhrases(game, audiences);
    }

    /** The prospects under a strategy, one situation after another. */
    public List<Prospect> prospects(Solver solver, Strategy strategy) {
        Map<Situation, Integer> order = new HashMap<>();
        audiences.forEach(each -> each.situations().forEach(seen -> order.put(seen, order.size())));
        return solver.prospects(game, strategy).stream()
                .sorted(Comparator.comparingInt(
                        each -> order.getOrDefault(each.signal().situation(), order.size())))
                .toList();
    }

    /** The same, worked out once for each strategy. */
    public List<Prospect> prospects(Strategy strategy) {
        return evaluated.computeIfAbsent(
                strategy, given -> prospects(Solver.standard().withThreads(1), given));
    }

    private GameRule ruleOf(Equilibrium found) {
        return new GameRule(audiences, choices(found.strategy()), Set.copyOf(found.indifferent()));
    }

    private GameRule ruleOf(Strategy strategy) {
        return new GameRule(audiences, choices(strategy), Set.of());
    }

    /** Where everyone joins there are none, and the evaluation is spared. */
    private List<Prospect> choices(Strategy strategy) {
        return game.everyoneJoins() ? List.of() : prospects(strategy);
    }

    private Audience audience(Situation seen) {
        return Objects.requireNonNull(byName.get(seen.customers()));
    }

    /** Whether those who get a signal have a spread of rewards. */
    public boolean hasSpread(Signal signal) {
        return audience(signal.situation()).spread();
    }

    /** Whether any who decide see the count. */
    public boolean someSeeCount() {
        return phrases.someSeeCount();
    }

    /** Whether all who decide see the count. */
    public boolean seesCount() {
        return phrases.seesCount();
    }

    @Override
    public Optional<String> whyNot(Shape shape) {
        return Optional.of(game.everyoneJoins() ? NO_CHOICE : NO_THRESHOLD);
    }

    @Override
    public ThresholdView thresholds() {
        throw new BadInput(whyNot(Shape.THRESHOLD).orElseThrow()
                + ", so there is no curve along the thresholds. 'balk solve' lists what they"
                + " do, and 'balk check' gives the stay on each signal under any strategy.");
    }

    @Override
    public String text(Phrase phrase) {
        return phrases.text(phrase);
    }

    @Override
    public List<String> legend(Equilibrium found) {
        return Stream.concat(Stream.of(text(Phrase.SWEEP_LEGEND)), ruleOf(found).legend().stream())
                .toList();
    }

    @Override
    public String label(Equilibrium found) {
        return ruleOf(found).label();
    }

    @Override
    public String point(Equilibrium found) {
        return label(found.strategy());
    }

    /** The label of any strategy. */
    public String label(Strategy strategy) {
        return ruleOf(strategy).label();
    }

    /** The label of what each class does. */
    public List<String> classLabels(Strategy strategy) {
        return ruleOf(strategy).classLabels();
    }

    @Override
    public String noun(Equilibrium found) {
        return ruleOf(found).hasThresholds() ? "threshold" : "the rule";
    }

    @Override
    public String title(Equilibrium found) {
        return game.everyoneJoins()
                ? "Everyone joins"
                : (ruleOf(found).hasThresholds() ? "Threshold " : "Join ") + label(found);
    }

    @Override
    public String heading(Stream<Equilibrium> column) {
        return text(
                column.allMatch(found -> ruleOf(found).hasThresholds()) ? Phrase.HEADING : Phrase.ANY_SHAPE_HEADING);
    }

    @Override
    public String mention(Strategy given) {
        return given.asThreshold()
                .filter(place -> seesCount())
                .map(place -> "threshold " + Rationals.format(place.add(game.lowestCount())))
                .orElse(game.everyoneJoins() ? "the rule that everyone joins" : "this strategy");
    }

    @Override
    public String rule(Equilibrium found) {
        return game.everyoneJoins() ? ALL_JOIN : ruleOf(found).words();
    }

    /** What customers do under any strategy, as sentences. */
    public String rule(Strategy strategy) {
        return game.everyoneJoins() ? ALL_JOIN : ruleOf(strategy).words();
    }

    /** The one threshold that describes any strategy, if there is one. */
    public OptionalDouble threshold(Strategy strategy) {
        return ruleOf(strategy).threshold();
    }

    @Override
    public OptionalDouble threshold(Equilibrium found) {
        return ruleOf(found).threshold();
    }

    @Override
    public Map<String, Object> members(Equilibrium found) {
        OptionalDouble threshold = threshold(found);
        return threshold.isPresent() ? Map.of("threshold", threshold) : Map.of();
    }

    /** A signal for programs: its situation, and the count as {@code seen} or the {@code range} from 0. */
    public Map<String, Object> members(Signal signal) {
        Map<String, Object> members = ServerEntries.members(signal.situation());
        signal.count().ifPresent(count -> members.put("seen", count));
        signal.range().ifPresent(range -> members.put("range", range));
        return members;
    }

    @Override
    public Map<String, Object> members(Deviation deviation) {
        return members(deviation.signal());
    }

    @Override
    public String gainer(Deviation deviation) {
        return customers(deviation.signal()) + " each gain";
    }

    @Override
    public List<Map<String, Object>> entries(Strategy strategy) {
        return ServerEntries.write(prospects(strategy), seen -> audience(seen).sight());
    }

    @Override
    public void indifferent(Json json, Equilibrium found) {
        json.objects(
                "indifferent", found.indifferent(), signal -> members(signal).forEach(json::put));
    }

    /** The JSON on one line, as a strategy file takes it. */
    @Override
    public String cell(Equilibrium found) {
        return cell(found.strategy());
    }

    /** The same for any strategy. */
    public String cell(Strategy strategy) {
        return Json.line(json -> json.objects("strategy", entries(strategy), entry -> entry.forEach(json::put)));
    }

    @Override
    public Strategy strategy(List<StrategyEntry> given) {
        return EntryReader.read(
                game, audiences, given, strategy -> Measures.exist(game, strategy) ? prospects(strategy) : List.of());
    }

    @Override
    public Strategy ofThreshold(BigFraction threshold) {
        return new TypedStrategy(audiences).ofThreshold(threshold);
    }

    @Override
    public Strategy ofJoin(List<BigFraction> probabilities) {
        return new TypedStrategy(audiences).ofJoin(probabilities);
    }

    /** The strategy under which only those without a reward join. */
    public Strategy fewestJoin() {
        return new TypedStrategy(audiences).fewestJoin();
    }

    /** Those of a plain game, so that a grid with both kinds has room for all. */
    @Override
    public List<String> columns() {
        Audience only = audiences.get(0);
        Sight sight = only.sight();
        boolean oneList = game.classes().isEmpty()
                && !game.everyoneJoins()
                && !(sight.server() && !game.modes().isEmpty());
        int places = oneList && !sight.count() ? only.joinSize() : 0;
        return IntStream.rangeClosed(1, places)
                .mapToObj(place -> "join." + place)
                .toList();
    }

    @Override
    public Map<String, Object> cells(Strategy strategy) {
        if (columns().isEmpty()) {
            return Map.of();
        }
        List<Optional<BigFraction>> join =
                new ArrayList<>(Collections.nCopies(columns().size(), Optional.empty()));
        for (Prospect each : prospects(strategy)) {
            Signal signal = each.signal();
            join.set(signal.range().orElse(signal.situation().level().orElse(1) - 1), Optional.of(each.join()));
        }
        return Map.of("join", join);
    }

    @Override
    public boolean lastJoinerDecides() {
        return false;
    }

    /** The class in a table, and the belief that it knows, such as "experts, belief 2"; empty without classes. */
    public String who(Signal signal) {
        Situation seen = signal.situation();
        return seen.customers().map(Words::oneLine).orElse("")
                + (seen.belief().isPresent() ? ", belief " + seen.belief().getAsInt() : "");
    }

    /** The state of the server in a table, such as "level 2 starting"; empty if customers see only one. */
    public String state(Signal signal) {
        return StateWords.label(telling(signal));
    }

    /** The count or range in a table, such as "3", "2 in stock" or "10 to 23"; empty if customers see neither. */
    public String place(Signal signal) {
        Sight sight = audience(signal.situation()).sight();
        if (signal.count().isEmpty()) {
            return sight.places() > 1 ? sight.range(signal.index()) : "";
        }
        int count = signal.count().getAsInt();
        return count < 0 ? -count + " in stock" : Integer.toString(count);
    }

    /** Those who get a signal, as in "Customers who see 3 while the second level is starting". */
    public String customers(Signal signal) {
        Situation seen = signal.situation();
        Sight sight = audience(seen).sight();
        String who = sight.count() || sight.places() > 1 ? sight.who(signal.index(), signal.index()) : "arrive";
        return Stream.of("Customers", StateWords.who(seen), "who", who, StateWords.clause(telling(signal)))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Leaves out the level where there is only one. */
    private Situation telling(Signal signal) {
        return audience(signal.situation()).levels() > 1 ? signal.situation() : StateWords.modeOf(signal.situation());
    }
}
