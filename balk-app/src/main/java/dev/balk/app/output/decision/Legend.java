package dev.balk.app.output.decision;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Outcome;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Explains the labels of a table of outcomes, where a server with a state makes them more than a number. */
final class Legend {
    private Legend() {}

    static void write(PrintWriter out, Stream<Outcome> outcomes) {
        of(outcomes).ifPresent(sentences -> Words.paragraph(out, sentences));
    }

    static Optional<String> of(Stream<Outcome> outcomes) {
        List<String> sentences = outcomes.filter(outcome -> !outcome.game().isPlain())
                .flatMap(outcome -> StrategyView.of(outcome.game()).legend(outcome.equilibrium()).stream())
                .distinct()
                .toList();
        // The first only repeats the column's heading.
        return sentences.size() > 1 ? Optional.of(String.join(" ", sentences)) : Optional.empty();
    }
}
