package dev.balk.app.output;

import dev.balk.InputException;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.WrittenRates;
import dev.balk.app.input.model.WrittenRates.RateList;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What an answer rests on that the model's rates leave unsaid: the digits of a formula, and that a list's last rate goes on. */
public final class RateNotes {
    private static final int MOST_TOLD = 4;

    private RateNotes() {}

    /** The sentences, or none. */
    public static String of(Model model) {
        WrittenRates rates = model.writtenRates();
        List<String> sentences = new ArrayList<>();
        List<WrittenRates.Formula> varying = rates.formulas().stream()
                .filter(each -> each.formula().usesCount())
                .toList();
        if (!varying.isEmpty()) {
            sentences.add(formulas(model, varying));
        }
        rates.formulas().stream()
                .flatMapToInt(each -> each.formula().digits().stream())
                .min()
                .ifPresent(digits -> sentences.add("Rates that are not simple fractions are taken to " + digits
                        + " significant digits, and nothing finer is proven."));
        for (RateList list : passed(model)) {
            sentences.add("Customers can get past the end of the " + list.length() + " rates in " + list.key()
                    + ", so the last, " + list.lastRate() + ", is taken to go on for every longer queue.");
        }
        if (!rates.unused().isEmpty()) {
            sentences.add("No formula uses the parameter" + (rates.unused().size() > 1 ? "s " : " ")
                    + Words.some(rates.unused()) + ".");
        }
        return String.join(" ", sentences);
    }

    private static String formulas(Model model, List<WrittenRates.Formula> formulas) {
        boolean alone = formulas.size() == 1
                && model.game().modes().isEmpty()
                && model.game().service().levels().orElseThrow().size() == 1;
        String per = model.timeUnit().map(unit -> " per " + unit).orElse("");
        List<String> parts = new ArrayList<>();
        Map<String, String> values = new TreeMap<>();
        for (WrittenRates.Formula each : formulas.subList(0, Math.min(MOST_TOLD, formulas.size()))) {
            parts.add((alone ? "each server's rate" : each.key()) + " is " + each.formula() + per);
            each.formula()
                    .parameters()
                    .forEach((name, value) -> values.put(name, name + " = " + Rationals.format(value)));
        }
        return "With n in the system, " + Words.list(parts)
                + (values.isEmpty() || model.standsForMany()
                        ? ""
                        : ", where " + Words.list(List.copyOf(values.values())))
                + "." + (formulas.size() > MOST_TOLD ? " There are " + formulas.size() + " formulas in all." : "");
    }

    /** Each key is there only if it has something to say. */
    static void json(Json json, Model model) {
        List<WrittenRates.Formula> formulas = model.writtenRates().formulas();
        if (!formulas.isEmpty()) {
            json.objects(
                    "formulas",
                    formulas,
                    each -> json.put("key", each.key())
                            .put("formula", each.formula().toString())
                            .put(
                                    "digits",
                                    each.formula().digits().stream().boxed().findAny()));
        }
        List<RateList> lists = passed(model);
        if (!lists.isEmpty()) {
            json.objects(
                    "lastRateGoesOn", lists, list -> json.put("key", list.key()).put("after", list.length()));
        }
    }

    private static List<RateList> passed(Model model) {
        List<RateList> lists = model.writtenRates().lists();
        int longest = lists.isEmpty() || model.standsForMany() ? Integer.MAX_VALUE : longestQueue(model.game());
        return lists.stream().filter(list -> list.length() < longest).toList();
    }

    private static int longestQueue(Game game) {
        int room = game.versions().stream()
                .mapToInt(version -> version.room().orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
        try {
            return StrategyView.allSeeCount(game)
                    ? Math.min(room, Solver.standard().candidates(game).to())
                    : room;
        } catch (InputException pastALimit) {
            return room;
        }
    }
}
