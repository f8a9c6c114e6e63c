package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.decision.Outcome;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One game of a comparison: its solution, or else why it was refused. */
public record Case(AboutModel about, @Nullable SolveReport solved, String refusal) {
    boolean undecided() {
        return solved != null && solved.undecided();
    }

    /** The equilibria that can last. */
    List<Outcome> outcomes() {
        return solved == null ? List.of() : Outcome.of(solved.solution());
    }

    void json(Json json) {
        if (solved == null) {
            EquilibriumFields.refusal(json, refusal);
        } else {
            solved.fields().json(json);
        }
    }

    void rows(Consumer<Map<String, Object>> rows) {
        if (solved == null) {
            rows.accept(Map.of("kind", "invalid", "error", Csv.text(refusal)));
        } else {
            solved.fields().rows(rows);
        }
    }
}
