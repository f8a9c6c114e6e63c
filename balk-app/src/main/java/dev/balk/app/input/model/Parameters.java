package dev.balk.app.input.model;

import dev.balk.app.input.FormulaText;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The named numbers that formulas use. A draft holds them as its settings, each under its name. */
final class Parameters {
    private Parameters() {}

    /** The draft with those of a mapping in place of its own. */
    static Section of(Section draft, Value whole, Node node) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw whole.refuse("it must give names their values. Write it like {a: 2, b: 0.5}.");
        }
        Section changed = draft.withSettings(List.of());
        for (Node.Entry entry : mapping.entries()) {
            Value value = entry.asValue(whole.key() + ".");
            if (has(changed, entry.key().text())) {
                throw value.refuse("the name is a duplicate. Remove one.");
            }
            changed = with(changed, entry.key().text(), DraftBuilder.single(value, entry.value()));
        }
        return changed;
    }

    static Section with(Section draft, String name, Value value) {
        if (name.equals("n")) {
            throw value.refuse("n is the number in the system. Give the parameter another name.");
        }
        if (name.length() > Limits.PARAMETER_NAME) {
            throw value.refuse(
                    "a parameter's name is limited to " + Limits.PARAMETER_NAME + " characters. Give a shorter one.");
        }
        if (!FormulaText.isName(name) || name.equalsIgnoreCase("per")) {
            throw value.refuse(
                    "a formula could not name that parameter. Use a short word of letters, digits and _, like a or mu0.");
        }
        List<Setting> all = new ArrayList<>(draft.settings());
        all.replaceAll(each -> each.path().equals(name) ? new Setting(name, value) : each);
        if (!has(draft, name)) {
            all.add(new Setting(name, value));
        }
        if (all.size() > Limits.PARAMETERS) {
            throw value.refuse("a model is limited to " + Limits.PARAMETERS + " parameters. Give fewer.");
        }
        return draft.withSettings(all);
    }

    private static boolean has(Section draft, String name) {
        return draft.settings().stream().anyMatch(each -> each.path().equals(name));
    }

    /** The parameter that a path sets: as parameters.a, or as a alone if that is no key and the model has it or uses it. */
    static @Nullable String named(Section draft, String path) {
        int stop = path.indexOf('.');
        if (stop >= 0) {
            return Key.named(path.substring(0, stop)) == Key.PARAMETERS ? path.substring(stop + 1) : null;
        }
        Key key = Key.named(path);
        boolean isKey = key != null && Place.MODEL.keys().contains(key);
        return !isKey && (has(draft, path) || (key == null && isUsed(draft, path))) ? path : null;
    }

    /** Refuses a path that is no key, if it is nearer to a parameter's name than to any key's. */
    static void refuseNearMiss(Section draft, Setting setting) {
        List<String> names = draft.settings().stream().map(Setting::path).toList();
        Spelling.nearest(
                        setting.path(),
                        Stream.concat(
                                        names.stream(),
                                        Place.MODEL.keys().stream().map(Key::toString))
                                .toList())
                .filter(names::contains)
                .ifPresent(meant -> {
                    throw setting.value().refuse("there is no such key or parameter. Did you mean " + meant + "?");
                });
    }

    static boolean isUsed(Section draft, String name) {
        return rates(draft).anyMatch(rate -> Quantity.asRate(rate) == null && FormulaText.names(rate.text(), name));
    }

    /** The values that may be formulas. */
    static Stream<Value> rates(Section draft) {
        return draft.all()
                .flatMap(section -> section.place() == Place.LEVEL
                        ? Stream.ofNullable(section.get(Key.RATE))
                        : section.numbers(Key.SERVICE).stream());
    }

    static Map<String, BigFraction> values(Section draft) {
        Map<String, BigFraction> values = new LinkedHashMap<>();
        draft.settings().forEach(each -> values.put(each.path(), Quantity.number(each.value())));
        return values;
    }
}
