package dev.balk.app.input.model;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Value;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes the draft of each belief from that of the model, and points what is wrong with it to the belief. Beliefs count from 0. */
final class Beliefs {
    private Beliefs() {}

    /** The draft as it is if this belief is true. */
    static Section version(Section draft, int belief) {
        Section version = draft.without(List.of(Key.BELIEFS));
        for (Setting given : draft.list(Key.BELIEFS).get(belief).settings()) {
            Setting setting = given.named(path(belief) + "." + given.path());
            Key first = Key.named(setting.parts().get(0));
            if (first == Key.BELIEFS) {
                throw setting.value().refuse("a belief has no beliefs of its own. List them all under beliefs.");
            }
            if (ModelFile.isOfTheDay(setting.path())) {
                throw setting.value().refuse("all beliefs share the model's periods. Remove this.");
            }
            if (first == Key.TIME_UNIT) {
                throw setting.value()
                        .refuse("all beliefs are in the model's unit of time. Give a value its own unit, like 3/min.");
            }
            version = Overrides.apply(version, setting);
        }
        return version;
    }

    /** Each belief is a copy of the model, so a large one is refused before it is copied. */
    static void requireRoom(Section draft) {
        Value beliefs = draft.get(Key.BELIEFS);
        if (beliefs == null) {
            return;
        }
        int copies = draft.list(Key.BELIEFS).size();
        if (copies > Limits.BELIEFS) {
            throw beliefs.withText("a list of " + copies)
                    .refuse("a model is limited to " + Limits.BELIEFS + ". Give fewer.");
        }
        long values = draft.all().mapToLong(section -> section.values().size()).sum();
        if (copies * values > Limits.VALUES) {
            throw beliefs.withText("a list of " + copies)
                    .refuse("each repeats the model's " + values + " values, and a model is limited to "
                            + Limits.show(Limits.VALUES) + " in all. Give fewer beliefs, or a smaller model.");
        }
    }

    /** Runs work on the draft of a belief, so that a refusal names that belief. */
    static <T> T within(Section draft, int belief, Function<Section, T> work) {
        try {
            return work.apply(version(draft, belief));
        } catch (BadInput e) {
            throw blame(draft, belief, e);
        }
    }

    /** A refusal of a belief's draft. The value at fault may be one of the model's that no longer fits. */
    static BadInput blame(Section draft, int belief, BadInput e) {
        if (e.problem().startsWith(path(belief) + ".")) {
            return e;
        }
        Section section = draft.list(Key.BELIEFS).get(belief);
        Origin origin = section.settings().isEmpty()
                ? section.origin()
                : section.settings().get(section.settings().size() - 1).value().origin();
        String set = section.settings().stream()
                .map(setting -> setting.path() + ": " + setting.value().text())
                .collect(Collectors.joining(", ", "{", "}"));
        String where = e.origin()
                .filter(other -> !other.equals(origin) && other.line() != 0)
                .map(other -> other.mention() + ", ")
                .orElse("");
        return origin.refuse(
                path(belief) + " is " + Echo.value(set) + ", which makes an invalid model: " + where + e.problem());
    }

    static String path(int belief) {
        return Key.BELIEFS + "." + (belief + 1) + "." + Key.SET;
    }
}
