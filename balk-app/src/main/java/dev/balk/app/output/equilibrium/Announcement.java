package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Coverage;
import dev.balk.measures.Measures;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Whether to tell customers which belief is true: the game as it is, beside each version once it is known. */
public final class Announcement {
    /** What announcing does to an objective, over all the equilibria that can last. */
    enum Effect {
        RAISES,
        LOWERS,
        SAME,
        DEPENDS
    }

    /** The lowest and the highest value of an objective. */
    record Range(double worst, double best) {
        Map<String, Object> members() {
            return new TreeMap<>(Map.of("worst", worst, "best", best));
        }
    }

    /** An objective before and after. Differences below the noise are none. */
    record Change(Range unannounced, Range announced, double noise) {
        Effect effect() {
            if (announced.worst - unannounced.best > noise) {
                return Effect.RAISES;
            }
            if (unannounced.worst - announced.best > noise) {
                return Effect.LOWERS;
            }
            return announced.best - unannounced.worst <= noise && unannounced.best - announced.worst <= noise
                    ? Effect.SAME
                    : Effect.DEPENDS;
        }
    }

    private final AboutModel about;
    private final Case unannounced;
    private final List<Case> known;
    private final List<Outcome> before;
    private final List<List<Outcome>> after;
    private final List<BigFraction> chances;

    /** Takes the game with its beliefs, and each of its versions. */
    public Announcement(Case unannounced, List<Case> known) {
        this.unannounced = unannounced;
        this.known = known;
        about = unannounced.about();
        before = unannounced.outcomes();
        after = known.stream().map(Case::outcomes).toList();
        chances = unannounced.about().game().chances();
    }

    Case unannounced() {
        return unannounced;
    }

    List<Case> known() {
        return known;
    }

    Stream<Case> all() {
        return Stream.concat(Stream.of(unannounced), known.stream());
    }

    boolean undecided() {
        return all().anyMatch(Case::undecided);
    }

    /** Whether it is proven that no equilibrium, of any shape, is left out of the comparison. */
    boolean complete() {
        return all().allMatch(each ->
                each.solved() != null && each.solved().solution().coverage() == Coverage.ALL);
    }

    /** The beliefs, from 1, that have no outcome once they are known. */
    List<Integer> lacking() {
        return IntStream.rangeClosed(1, after.size())
                .filter(belief -> after.get(belief - 1).isEmpty())
                .boxed()
                .toList();
    }

    /** The expected measures if, under each belief, the worst or the best outcome for an objective sets in. */
    Optional<Map<Measure, Double>> expected(Assumption assumption, Objective objective) {
        if (!lacking().isEmpty()) {
            return Optional.empty();
        }
        List<Measures> picked = after.stream()
                .map(outcomes ->
                        assumption.pick(outcomes, objective).orElseThrow().measures())
                .toList();
        Map<Measure, Double> expected = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.asked(about)) {
            // As in any game with beliefs, a mean over those who join is pooled, and so is one over the servers.
            ToDoubleFunction<Measures> weight = switch (measure) {
                case MEAN_TIME, MEAN_WAIT, WAIT_PROBABILITY -> Measures::joinRate;
                case OCCUPANCY -> Measures::meanServers;
                default -> each -> 1;
            };
            ToDoubleFunction<Measures> weighted = each ->
                    weight.applyAsDouble(each) == 0 ? 0 : weight.applyAsDouble(each) * measure.shown(each, about);
            expected.put(measure, mean(picked, weighted) / mean(picked, weight));
        }
        return Optional.of(expected);
    }

    private double mean(List<Measures> picked, ToDoubleFunction<Measures> value) {
        return IntStream.range(0, picked.size())
                .mapToDouble(i -> chances.get(i).doubleValue() * value.applyAsDouble(picked.get(i)))
                .sum();
    }

    /** It is empty if either side has no outcome. */
    Optional<Change> change(Objective objective) {
        if (before.isEmpty() || !lacking().isEmpty()) {
            return Optional.empty();
        }
        Measure measure = Measure.valueOf(objective.name());
        Range without = range(
                end -> measure.shown(end.pick(before, objective).orElseThrow().measures(), about));
        Range with = range(end -> expected(end, objective).orElseThrow().getOrDefault(measure, Double.NaN));
        // Money is a difference, whose error is relative to its terms.
        double size = before.stream()
                .map(Outcome::measures)
                .mapToDouble(each -> Math.abs(measure.of(each, about))
                        + (objective == Objective.THROUGHPUT ? 0 : each.operatingCost())
                        + (objective == Objective.WELFARE ? each.totalWaitingCost() : 0))
                .max()
                .orElseThrow();
        return Optional.of(new Change(without, with, CompareText.SAME * size));
    }

    private static Range range(ToDoubleFunction<Assumption> value) {
        return new Range(value.applyAsDouble(Assumption.WORST), value.applyAsDouble(Assumption.BEST));
    }

    private Optional<Map<String, Object>> members(Assumption assumption) {
        return expected(assumption, Objective.WELFARE).map(expected -> {
            Map<String, Object> members = new LinkedHashMap<>();
            expected.forEach((measure, value) -> members.put(measure.key(), value));
            return members;
        });
    }

    void json(Json json) {
        json.object("unannounced", unannounced, each -> each.json(json))
                .objects("known", IntStream.range(0, known.size()).boxed().toList(), i -> {
                    json.put("belief", i + 1).put("chance", chances.get(i));
                    known.get(i).json(json);
                })
                .object(
                        "expected",
                        lacking().isEmpty() ? Assumption.values() : null,
                        ends -> Stream.of(ends).forEach(end -> json.put(Plain.word(end), members(end))));
        for (Objective objective : Objective.values()) {
            json.object(
                    Plain.word(objective),
                    change(objective).orElse(null),
                    change -> json.put("effect", change.effect())
                            .put("unannounced", change.unannounced().members())
                            .put("announced", change.announced().members()));
        }
        json.put("complete", complete());
    }

    /** The two expectations as CSV rows, whose {@code kind} is worst or best. */
    void expectedRows(Consumer<Map<String, Object>> rows) {
        for (Assumption end : Assumption.values()) {
            members(end).ifPresent(members -> {
                members.put("kind", end);
                members.put("complete", complete());
                rows.accept(members);
            });
        }
    }
}
