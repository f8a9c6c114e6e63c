package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Breakdown;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Outcome;
import dev.balk.equilibrium.Basin;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.ThresholdRange;
import dev.balk.measures.Measures;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a solution appears to programs: as JSON members, and as CSV rows. */
public final class EquilibriumFields {
    private static final List<String> COLUMNS = List.of(
            "kind",
            "threshold",
            "from",
            "to",
            "count",
            "probability",
            "stability",
            "subgamePerfect",
            "trap",
            "basinFrom",
            "basinTo",
            "complete");

    private final AboutModel about;
    private final Solution solution;
    private final List<Measures> measures;
    private final StrategyView view;

    /** Takes the measures of each equilibrium's strategy, in the order of the {@link Listing}. */
    public EquilibriumFields(AboutModel about, Solution solution, List<Measures> measures) {
        this.about = about.under(solution.game());
        this.solution = solution;
        this.measures = measures;
        view = StrategyView.of(solution.game());
    }

    public static List<Measures> measures(Solution solution) {
        return Measures.ofEach(
                solution.game(),
                Listing.of(solution).stream().map(Equilibrium::strategy).toList());
    }

    /** Writes one outcome as a member. An interval has the measures of the point that was picked. */
    public static void member(Json json, String name, AboutModel about, Outcome outcome) {
        EquilibriumFields fields = new EquilibriumFields(about, outcome.solution(), List.of());
        json.object(name, outcome, given -> fields.equilibrium(json, given.equilibrium(), given.measures()));
    }

    public void json(Json json) {
        Iterator<Measures> each = measures.iterator();
        json.objects("equilibria", solution.equilibria(), found -> equilibrium(json, found, yields(found, each.next())))
                .objects(
                        "otherEquilibria",
                        solution.otherEquilibria(),
                        found -> equilibrium(json, found, yields(found, each.next())))
                .put("coverage", solution.coverage())
                .put("otherSearch", otherSearch())
                .object("candidates", solution.candidates(), range -> range(json, range))
                .put("complete", solution.complete())
                .put("resolution", solution.resolution())
                .objects("undecided", solution.undecided(), range -> range(json, range));
        if (!solution.game().isPlain()) {
            json.put("truncatedAt", solution.truncatedAt());
        }
        if (!solution.game().hasPlainCustomers()) {
            json.put("growsForEver", solution.growsForEver());
        }
    }

    /** What stands in the place of a solution for a game that was refused. */
    public static void refusal(Json json, String reason) {
        json.put("equilibria", List.of())
                .put("otherEquilibria", List.of())
                .put("complete", false)
                .put("error", reason);
    }

    private String otherSearch() {
        return switch (solution.otherSearch()) {
            case NOT_RUN -> "notRun";
            case TOO_LARGE -> "tooLarge";
            case FINISHED -> "finished";
            case CUT_SHORT -> "cutShort";
            case ONE_MISSING -> "oneMissing";
            case UNSTABLE_MISSING -> "unstableMissing";
            case UNDECIDED -> "undecided";
        };
    }

    /** The CSV cell with the strategy of one that is not a threshold. */
    public static String strategyCell(Outcome outcome) {
        return StrategyView.of(outcome.game()).cell(outcome.equilibrium());
    }

    /** The CSV cell with the threshold of one that has it. */
    public static OptionalDouble thresholdCell(Outcome outcome) {
        return StrategyView.of(outcome.game()).threshold(outcome.equilibrium());
    }

    /** An interval has no one set of measures. A game that is not plain gives those of the strategy that stands for it. */
    private @Nullable Measures yields(Equilibrium found, Measures ofItsStrategy) {
        return found.kind() == Kind.INTERVAL && solution.game().isPlain() ? null : ofItsStrategy;
    }

    private void equilibrium(Json json, Equilibrium found, @Nullable Measures yields) {
        members(found).forEach(json::put);
        if (!found.isThreshold()) {
            json.objects("strategy", view.entries(found.strategy()), entry -> entry.forEach(json::put));
            if (found.kind() == Kind.INTERVAL) {
                view.indifferent(json, found);
            }
        } else if (yields != null) {
            json.object(
                    "basin",
                    solution.basin(found).orElse(null),
                    basin -> json.put("from", basin.from()).put("to", basin.to()));
        }
        if (yields != null) {
            json.put("measures", Breakdown.members(about, yields));
        }
    }

    /** The kind as programs and tables have it. An interval stays one, since it names its signals. */
    public static String kind(Equilibrium found) {
        return found.isSpread() && found.kind() != Kind.INTERVAL ? "spread" : Plain.word(found.kind());
    }

    /** What JSON and CSV both say of an equilibrium, under the same names. */
    private Map<String, Object> members(Equilibrium found) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("kind", kind(found));
        if (found.isThreshold() && found.kind() == Kind.INTERVAL) {
            members.put("from", found.count());
            members.put("to", found.count() + 1);
        }
        members.putAll(view.members(found));
        members.put("stability", found.stability());
        members.put("subgamePerfect", found.subgamePerfect());
        members.put("trap", solution.isTrap(found));
        return members;
    }

    private static void range(Json json, ThresholdRange range) {
        json.put("from", range.from()).put("to", range.to());
    }

    /**
     * The CSV columns that have room for each of these models, which have the same levels and modes, and perhaps for some that are not plain.
     *
     * @param further a command's own columns, which come before those of waits and servers
     */
    public static List<String> columns(List<AboutModel> models, boolean servers, List<String> further) {
        Set<String> columns = new LinkedHashSet<>(COLUMNS);
        models.forEach(about -> columns.addAll(about.view().columns()));
        columns.addAll(Measure.columns(models.get(0).levels()));
        columns.addAll(List.of("strategy", "coverage", "otherSearch"));
        if (servers) {
            columns.add("truncatedAt");
            columns.addAll(Measure.serverColumns(models.get(0).game().modes().size()));
        }
        if (!models.get(0).game().hasPlainCustomers()) {
            columns.add("growsForEver");
            columns.addAll(Breakdown.columns(models.get(0).game()));
        }
        columns.addAll(further);
        columns.addAll(Breakdown.staffingColumns(models.get(0)));
        return List.copyOf(columns);
    }

    /** A row for each equilibrium and each undecided range, or one that says that there is none. */
    public void rows(Consumer<Map<String, Object>> rows) {
        Consumer<Map<String, Object>> row = members -> {
            Map<String, Object> all = new HashMap<>(members);
            all.put("complete", solution.complete());
            all.put("coverage", solution.coverage());
            all.put("otherSearch", otherSearch());
            all.put("truncatedAt", solution.truncatedAt());
            all.put("growsForEver", solution.growsForEver());
            rows.accept(all);
        };
        List<Equilibrium> listed = Listing.of(solution);
        for (int i = 0; i < measures.size(); i++) {
            Equilibrium found = listed.get(i);
            Map<String, Object> members = members(found);
            if (!found.isThreshold()) {
                members.putAll(view.cells(found.strategy()));
                members.put("strategy", view.cell(found));
            }
            members.put("basinFrom", solution.basin(found).map(Basin::from));
            members.put("basinTo", solution.basin(found).map(Basin::to));
            members.putAll(Breakdown.cells(about, yields(found, measures.get(i))));
            row.accept(members);
        }
        for (ThresholdRange range : solution.undecided()) {
            row.accept(Map.of("kind", "undecided", "from", range.from(), "to", range.to()));
        }
        if (measures.isEmpty() && solution.undecided().isEmpty()) {
            row.accept(Map.of("kind", "none"));
        }
    }
}
