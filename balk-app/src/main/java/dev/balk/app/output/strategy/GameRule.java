package dev.balk.app.output.strategy;

import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** A strategy for people, as far as its signals are met. Classes that act alike are told as one. */
final class GameRule {
    private static final int LONGEST_LABEL = 44;
    private static final int MOST_TOLD = 6;

    private final List<ClassRule> classes;
    private final List<ClassRule> deciding;

    /** Takes the prospects in the order of the situations, and the signals on which any probability will do. */
    GameRule(List<Audience> audiences, List<Prospect> prospects, Set<Signal> free) {
        Map<Optional<String>, Map<Signal, Double>> join = new HashMap<>();
        prospects.stream()
                .filter(Prospect::met)
                .forEach(each -> join.computeIfAbsent(
                                each.signal().situation().customers(), name -> new LinkedHashMap<>())
                        .put(
                                each.signal(),
                                free.contains(each.signal())
                                        ? Conduct.ANY
                                        : each.join().doubleValue()));
        classes = audiences.stream()
                .map(each -> new ClassRule(each, join.getOrDefault(each.name(), Map.of())))
                .toList();
        deciding = classes.stream().filter(each -> each.audience().decides()).toList();
    }

    /** Whether all who decide have a threshold on the count in every situation. */
    boolean hasThresholds() {
        return !deciding.isEmpty() && deciding.stream().allMatch(ClassRule::hasThresholds);
    }

    /** The threshold, if one holds for all customers in all situations. */
    OptionalDouble threshold() {
        return classes.stream()
                .flatMap(ClassRule::byCount)
                .reduce((some, next) -> some.flatMap(one -> next.flatMap(one::with)))
                .orElseThrow()
                .map(all -> all.threshold(classes.get(0).audience().sight().stock()))
                .orElse(OptionalDouble.empty());
    }

    List<String> classLabels() {
        return classes.stream().map(ClassRule::label).toList();
    }

    private List<String> labels() {
        return deciding.stream().map(ClassRule::label).toList();
    }

    private boolean actAlike() {
        return labels().stream().distinct().count() <= 1;
    }

    private boolean listsClasses() {
        return !actAlike()
                && (deciding.size() == 2 || String.join(" & ", labels()).length() <= LONGEST_LABEL);
    }

    /** A few characters for a table, as in "12 & 8". Classes that always join are left out. */
    String label() {
        if (actAlike()) {
            return (deciding.isEmpty() ? classes : deciding).get(0).label();
        }
        String mark = deciding.stream().anyMatch(ClassRule::isMedian) ? "~" : "";
        return listsClasses()
                ? String.join(" & ", labels())
                : ClassRule.span(deciding)
                        .map(span -> mark + span + " by class")
                        .orElse("by class");
    }

    /** The sentences that explain the marks in the labels. */
    List<String> legend() {
        List<String> legend = new ArrayList<>();
        if (listsClasses()) {
            legend.add("'&' separates what is done in "
                    + Audience.names(deciding.stream().map(ClassRule::audience).toList()) + ".");
        }
        if (deciding.stream().anyMatch(ClassRule::listsBeliefs)) {
            legend.add("'|' separates what an informed class does under each belief.");
        }
        if (deciding.stream().anyMatch(ClassRule::isMedian)) {
            legend.add("'~' marks what the customer with the median reward does.");
        }
        if (deciding.stream().anyMatch(ClassRule::hasExceptions)) {
            legend.add("Brackets hold the states of the server in which customers act otherwise.");
        }
        if (deciding.stream().anyMatch(each -> each.audience().sight().count() && !each.hasThresholds())) {
            legend.add("Where customers follow no threshold, 'at' gives the counts at which they join.");
        }
        return legend;
    }

    /** The whole rule, as sentences. */
    String words() {
        if (classes.get(0).audience().name().isEmpty()) {
            return classes.get(0).clauses().stream()
                    .map(clause -> Words.capitalized(clause) + ".")
                    .collect(Collectors.joining(" "));
        }
        Map<String, List<Audience>> alike = new LinkedHashMap<>();
        classes.forEach(each -> alike.computeIfAbsent(String.join("; ", each.clauses()), words -> new ArrayList<>())
                .add(each.audience()));
        if (alike.size() == 1 && classes.size() > 1) {
            return "In every class, " + alike.keySet().iterator().next() + ".";
        }
        Optional<String> span = ClassRule.span(classes);
        if (alike.size() > MOST_TOLD && span.isPresent() && classes.stream().noneMatch(ClassRule::isMedian)) {
            return "Each class joins below a threshold of its own, and these run from " + span.get() + ".";
        }
        return alike.entrySet().stream()
                        .limit(MOST_TOLD)
                        .map(each -> "In " + Audience.names(each.getValue()) + ", " + each.getKey() + ".")
                        .collect(Collectors.joining(" "))
                + (alike.size() > MOST_TOLD ? " --format json lists the other classes." : "");
    }
}
