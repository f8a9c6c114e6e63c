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
import dev.balk.model.Level;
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
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The strategies of a game that is not plain: a list for each state of the server that customers can tell apart. Which signals
 * exist and are met takes an evaluation of the strategy, which a view keeps.
 */
public final class ServerView implements StrategyView {
    private static final String NO_THRESHOLD = "customers of this model need not follow one threshold";

    private final Game game;
    private final Sight sight;
    private final List<Level> levels;
    private final ServerEntries entries;
    private final Map<Strategy, List<Prospect>> evaluated = new ConcurrentHashMap<>();

    ServerView(Game game) {
        this.game = game;
        sight = Sight.of(game);
        levels = game.service().levels().orElseThrow();
        entries = new ServerEntries(game, sight);
    }

    /** The prospects under a strategy, one state of the server after another. */
    public List<Prospect> prospects(Solver solver, Strategy strategy) {
        Map<Situation, Integer> order = new HashMap<>();
        entries.states().forEach(state -> order.put(state, order.size()));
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

    private ServerRule ruleOf(Equilibrium found) {
        return new ServerRule(sight, prospects(found.strategy()), Set.copyOf(found.indifferent()));
    }

    @Override
    public Optional<String> whyNot(Shape shape) {
        return Optional.of(NO_THRESHOLD);
    }

    @Override
    public ThresholdView thresholds() {
        throw new BadInput(NO_THRESHOLD + ", so there is no curve along the thresholds. 'balk solve' lists what they"
                + " do, and 'balk check' gives the stay on each signal under any strategy.");
    }

    @Override
    public String text(Phrase phrase) {
        return switch (phrase) {
            case HEADING -> sight.count() ? "Threshold" : "Join";
            case ANY_SHAPE_HEADING -> sight.count() ? "Threshold or join" : "Join";
            case NOUN -> sight.count() ? "threshold" : "the rule";
            case TOLD -> told();
            case SIGNAL_HEADING -> sight.count() ? ">Seen" : sight.places() > 1 ? "Count" : "";
            case SIGNAL_NOUN -> "signal";
            case SWEEP_LEGEND ->
                sight.count()
                        ? "A number is a threshold."
                        : "A percentage is the share of customers who join"
                                + (sight.places() > 1 ? ", range by range." : ".");
            case PLACEMENT_CAVEAT ->
                sight.count() ? "" : " Customers in this model are not told the count, so they cannot act on that.";
            case STAYS_AXIS -> sight.stock() > 0 ? "Customers waiting less the stock" : "Customers found on arrival";
            case UNDER, COVERAGE, TRAP_CAUSE, TRAP_ESCAPE, EXPANSION_HEADING, CURVE_LEGEND, STAYS_LEGEND -> "";
        };
    }

    private String told() {
        if (!sight.count() && !sight.server()) {
            return sight.told();
        }
        List<String> seen = new ArrayList<>(sight.count() ? List.of("the count") : List.of());
        List<Situation> states = entries.states();
        if (states.stream().map(Situation::mode).distinct().count() > 1) {
            seen.add("the mode");
        }
        if (sight.server() && (levels.size() > 1 || seen.isEmpty())) {
            seen.add("the level in force");
        }
        if (states.stream().anyMatch(state -> state.starting().orElse(false))) {
            seen.add("whether the next is starting");
        }
        return "Customers see " + Words.list(seen)
                + (!sight.count() ? ", but not the count." : sight.server() ? "." : " and nothing else.");
    }

    @Override
    public List<String> legend(Equilibrium found) {
        ServerRule rule = ruleOf(found);
        List<String> legend = new ArrayList<>(List.of(text(Phrase.SWEEP_LEGEND)));
        if (rule.hasExceptions()) {
            legend.add("Brackets hold the states of the server in which customers act otherwise.");
        }
        if (sight.count() && !rule.hasThresholds()) {
            legend.add("Where customers follow no threshold, 'at' gives the counts at which they join.");
        }
        return legend;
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
        return new ServerRule(sight, prospects(strategy), Set.of()).label();
    }

    @Override
    public String noun(Equilibrium found) {
        return ruleOf(found).hasThresholds() ? "threshold" : "the rule";
    }

    @Override
    public String title(Equilibrium found) {
        return (ruleOf(found).hasThresholds() ? "Threshold " : "Join ") + label(found);
    }

    @Override
    public String heading(Stream<Equilibrium> column) {
        return text(
                column.allMatch(found -> ruleOf(found).hasThresholds()) ? Phrase.HEADING : Phrase.ANY_SHAPE_HEADING);
    }

    @Override
    public String mention(Strategy given) {
        return given.asThreshold()
                .filter(place -> sight.count())
                .map(place -> "threshold " + Rationals.format(place.subtract(sight.stock())))
                .orElse("this strategy");
    }

    @Override
    public String rule(Equilibrium found) {
        return ruleOf(found).words();
    }

    /** What customers do under any strategy, as sentences. */
    public String rule(Strategy strategy) {
        return new ServerRule(sight, prospects(strategy), Set.of()).words();
    }

    /** The one threshold that describes any strategy, if there is one. */
    public OptionalDouble threshold(Strategy strategy) {
        return new ServerRule(sight, prospects(strategy), Set.of()).threshold();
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

    /** A signal for programs: the state of the server, and the count as {@code seen} or the {@code range} from 0. */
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
        return entries.write(prospects(strategy));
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
        return entries.read(given, strategy -> Measures.exist(game, strategy) ? prospects(strategy) : List.of());
    }

    @Override
    public Strategy ofThreshold(BigFraction threshold) {
        if (!sight.count()) {
            throw new BadInput("customers in this model do not see the count, so --threshold has no meaning for them."
                    + " Give --join with " + wanted() + ".");
        }
        return StrategyEntry.threshold(threshold, sight.stock());
    }

    /** For customers who see the level, one probability holds in every state, and several run by level. */
    @Override
    public Strategy ofJoin(List<BigFraction> probabilities) {
        Strategy strategy = Strategy.join(probabilities);
        if (sight.count()) {
            return strategy;
        }
        if (sight.server() && probabilities.size() == 1) {
            return Strategy.join(Collections.nCopies(levels.size(), probabilities.get(0)));
        }
        if (probabilities.size() != joinSize()) {
            throw new BadInput("--join is " + Words.count(probabilities.size(), "probability", "probabilities")
                    + ": customers in this model do not see the count. Give " + wanted() + ".");
        }
        return strategy;
    }

    private String wanted() {
        if (sight.server()) {
            return "one probability for all states"
                    + (levels.size() > 1 ? ", or one for each of the " + levels.size() + " levels" : "")
                    + ". --strategy takes one for each state";
        }
        return "one probability" + (sight.places() > 1 ? " for each of the " + sight.places() + " ranges" : "");
    }

    /** Those of a plain game, so that a grid with both kinds has room for all. */
    @Override
    public List<String> columns() {
        int places = sight.count() || (sight.server() && !game.modes().isEmpty()) ? 0 : joinSize();
        return IntStream.rangeClosed(1, places)
                .mapToObj(place -> "join." + place)
                .toList();
    }

    private int joinSize() {
        return sight.server() ? levels.size() : sight.places();
    }

    @Override
    public Map<String, Object> cells(Strategy strategy) {
        if (columns().isEmpty()) {
            return Map.of();
        }
        List<Optional<BigFraction>> join = new ArrayList<>(Collections.nCopies(joinSize(), Optional.empty()));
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

    /** The state of the server in a table, such as "level 2 starting"; empty if customers see only one. */
    public String state(Signal signal) {
        return StateWords.label(telling(signal));
    }

    /** The count or range in a table, such as "3", "2 in stock" or "10 to 23"; empty if customers see neither. */
    public String place(Signal signal) {
        if (signal.count().isEmpty()) {
            return sight.places() > 1 ? sight.range(signal.index()) : "";
        }
        int count = signal.count().getAsInt();
        return count < 0 ? -count + " in stock" : Integer.toString(count);
    }

    /** Those who get a signal, as in "Customers who see 3 while the second level is starting". */
    public String customers(Signal signal) {
        String who = sight.count() || sight.places() > 1 ? sight.who(signal.index(), signal.index()) : "arrive";
        return ("Customers who " + who + " " + StateWords.clause(telling(signal))).strip();
    }

    /** Leaves out the level where there is only one. */
    private Situation telling(Signal signal) {
        return levels.size() > 1 ? signal.situation() : StateWords.modeOf(signal.situation());
    }
}
