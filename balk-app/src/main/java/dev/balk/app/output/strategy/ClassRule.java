package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import dev.balk.model.Signal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What one class does, as far as its signals are met. One that is informed has a rule for each belief. */
final class ClassRule {
    private static final int MOST_IN_LABEL = 3;
    private static final int MOST_TOLD = 5;

    private final Audience audience;
    private final Sight sight;
    private final Map<Integer, ServerRule> byBelief;

    // A label has no room for a share at every count, so with a spread it tells what the median customer does.
    private final Map<Integer, ServerRule> labelled;

    /** Takes the probability of joining on each of the class's signals that is met, in the order of its situations. */
    ClassRule(Audience audience, Map<Signal, Double> join) {
        this.audience = audience;
        sight = audience.sight();
        byBelief = rules(join, share -> share);
        labelled = isMedian() ? rules(join, share -> share < 0.5 ? 0.0 : 1.0) : byBelief;
    }

    private Map<Integer, ServerRule> rules(Map<Signal, Double> join, UnaryOperator<Double> shown) {
        Map<Integer, Map<Signal, Double>> parts = new TreeMap<>();
        audience.situations().forEach(each -> parts.putIfAbsent(each.belief().orElse(0), new LinkedHashMap<>()));
        join.forEach((signal, share) -> Objects.requireNonNull(
                        parts.get(signal.situation().belief().orElse(0)))
                .put(signal, shown.apply(share)));
        Map<Integer, ServerRule> rules = new TreeMap<>();
        parts.forEach((belief, part) -> rules.put(belief, new ServerRule(sight, part)));
        return rules;
    }

    Audience audience() {
        return audience;
    }

    /** Whether the label is that of the customer with the median reward. */
    boolean isMedian() {
        return audience.spread() && sight.count();
    }

    boolean hasExceptions() {
        return labelled.values().stream().anyMatch(ServerRule::hasExceptions);
    }

    boolean hasThresholds() {
        return labelled.values().stream().allMatch(ServerRule::hasThresholds);
    }

    /** What the class does by count under each belief; an empty entry where that depends on the state. */
    Stream<Optional<Conduct>> byCount() {
        return byBelief.values().stream().map(ServerRule::byCount);
    }

    /** The lowest and the highest threshold in the labels of these classes, if each label is one. */
    static Optional<String> span(List<ClassRule> classes) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (ClassRule each : classes) {
            for (ServerRule rule : each.labelled.values()) {
                OptionalDouble threshold = rule.byCount()
                        .map(conduct -> conduct.threshold(each.sight.stock()))
                        .orElse(OptionalDouble.empty());
                if (threshold.isEmpty()) {
                    return Optional.empty();
                }
                all.accept(threshold.getAsDouble());
            }
        }
        return Optional.of(JoinWords.threshold(all.getMin()) + " to " + JoinWords.threshold(all.getMax()));
    }

    private List<String> labels() {
        return labelled.values().stream()
                .map(rule -> (isMedian() ? "~" : "") + rule.label())
                .toList();
    }

    /** Whether the label has a part for each belief. */
    boolean listsBeliefs() {
        return labelled.size() <= MOST_IN_LABEL && labels().stream().distinct().count() > 1;
    }

    String label() {
        List<String> labels = labels();
        if (!audience.decides()) {
            return "all join";
        }
        if (listsBeliefs()) {
            return String.join("|", labels);
        }
        return labels.stream().distinct().count() == 1
                ? labels.get(0)
                : span(List.of(this))
                        .map(span -> (isMedian() ? "~" : "") + span + " by belief")
                        .orElse("by belief");
    }

    /** The rule as clauses. Beliefs under which the class acts alike are told as one. */
    List<String> clauses() {
        Map<List<String>, List<String>> beliefs = new LinkedHashMap<>();
        byBelief.forEach((belief, rule) -> beliefs.computeIfAbsent(
                        rule.clauses(conduct -> audience.spread() ? conduct.spreadWords(sight) : conduct.words(sight)),
                        clauses -> new ArrayList<>())
                .add(belief.toString()));
        if (beliefs.size() == 1) {
            return beliefs.keySet().iterator().next();
        }
        Optional<String> span = span(List.of(this));
        if (beliefs.size() > MOST_TOLD && span.isPresent() && !isMedian()) {
            return List.of("customers have a threshold for each belief, from " + span.get());
        }
        List<String> clauses = new ArrayList<>();
        beliefs.entrySet().stream()
                .limit(MOST_TOLD)
                .forEach(alike -> clauses.add((alike.getValue().size() == 1 ? "under belief " : "under beliefs ")
                        + Words.some(alike.getValue()) + ", " + String.join("; ", alike.getKey())));
        if (beliefs.size() > MOST_TOLD) {
            clauses.add("--format json lists the other beliefs");
        }
        return clauses;
    }
}
