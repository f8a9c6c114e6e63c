package dev.balk.app.output.planning;

import dev.balk.app.output.Bound;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Violation;
import dev.balk.measures.QueueMeasures;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The requirements that some measures fail. */
final class Violations {
    private Violations() {}

    /** Without measures, all fail. */
    static List<Violation> of(Optional<? extends QueueMeasures> measures, List<Bound> bounds) {
        return bounds.stream()
                .flatMap(bound -> bound.requirement().violation(measures).stream())
                .toList();
    }

    /** The requirements as they were typed, within a sentence. */
    static String asked(List<Bound> bounds) {
        return Words.list(bounds.stream().map(Bound::typed).toList());
    }

    static void json(Json json, String name, List<Violation> violations) {
        json.objects(
                name,
                violations,
                each -> json.put("requirement", each.requirement()).put("value", each.value()));
    }

    static String cell(List<Violation> violations) {
        return violations.stream().map(each -> each.requirement().toString()).collect(Collectors.joining(" "));
    }
}
