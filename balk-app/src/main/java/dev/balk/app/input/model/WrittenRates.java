package dev.balk.app.input.model;

import dev.balk.app.input.Value;
import dev.balk.app.input.formula.RateFormula;
import java.util.ArrayList;
import java.util.List;

/**
 * How a model's rates were written, which its game does not tell.
 *
 * @param formulas in the model's unit of time
 * @param lists the services that are lists of two rates or more
 * @param unused the parameters that no formula names
 */
public record WrittenRates(List<Formula> formulas, List<RateList> lists, List<String> unused) {
    /** The key is as {@code --set} takes it. */
    public record Formula(String key, RateFormula formula) {}

    /** The last rate is as it was written. */
    public record RateList(String key, int length, String lastRate) {}

    /** The draft must be in levels, and valid. */
    static WrittenRates of(Section draft, ModelUnits units) {
        WrittenRates rates = new WrittenRates(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Formulas reader = new Formulas(draft, units);
        rates.add(draft, Key.SERVICE.toString(), reader);
        for (int i = 0; i < draft.list(Key.MODES).size(); i++) {
            rates.add(draft.list(Key.MODES).get(i), Key.MODES + "." + (i + 1) + "." + Key.SERVICE, reader);
        }
        for (Setting parameter : draft.settings()) {
            if (!Parameters.isUsed(draft, parameter.path())
                    && draft.list(Key.BELIEFS).isEmpty()) {
                rates.unused.add(parameter.path());
            }
        }
        return rates;
    }

    private void add(Section owner, String path, Formulas reader) {
        List<Section> levels = owner.list(Key.SERVICE);
        for (int i = 0; i < levels.size(); i++) {
            String key = path + "." + (i + 1) + "." + Key.RATE;
            Value rate = levels.get(i).get(Key.RATE);
            RateFormula formula = rate == null ? null : reader.read(rate, key).orElse(null);
            if (formula != null) {
                formulas.add(new Formula(key, formula));
            }
            int listed = levels.get(i).numbers(Key.SERVICE).size();
            if (rate != null && i == levels.size() - 1 && listed > 1 && (formula == null || !formula.usesCount())) {
                lists.add(new RateList(path, listed, Scalars.line(rate)));
            }
        }
    }
}
