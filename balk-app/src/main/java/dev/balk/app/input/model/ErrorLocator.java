package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what was written for a field that the library refuses, or else the entry in which it would stand. */
final class ErrorLocator {
    private final InputException refusal;
    private final String message;

    private ErrorLocator(InputException refusal, String message) {
        this.refusal = refusal;
        this.message = message;
    }

    /** The draft must be in levels. */
    static BadInput explain(Section draft, InputException e) {
        return explain(draft, "", e);
    }

    /** The same for a field that is named from the section at this path, such as {@code modes.2.}. */
    static BadInput explain(Section section, String path, InputException e) {
        return new ErrorLocator(e, path + Objects.requireNonNullElse(e.getMessage(), e.advice()))
                .in(section, List.of(e.field().split("\\.", -1)));
    }

    private BadInput in(Section section, List<String> field) {
        Key key = Key.named(field.get(0));
        if (key == null) {
            return at(null, section);
        }
        if (key == Key.INFORMATION && field.size() == 3) {
            int index = index(field.get(2), section.numbers(key));
            return at(index < 0 ? null : section.numbers(key).get(index), section);
        }
        if (key.slot() == Key.REWARD) {
            return at(section.either(key), section);
        }
        if (field.size() == 1 || section.list(key).isEmpty()) {
            Value value = section.either(key);
            Value cause = value == null ? cause(section, key) : null;
            return cause == null ? at(value, section) : cause.origin().refuse(message);
        }
        int index = index(field.get(1), section.list(key));
        if (index < 0) {
            return at(null, section);
        }
        Section item = section.list(key).get(index);
        if (key == Key.BELIEFS && field.size() > 3 && Key.named(field.get(2)) == Key.SET) {
            String own = message.substring(Beliefs.path(index).length() + 1);
            Section version = Beliefs.version(section, index).inLevels();
            return Beliefs.blame(
                    section, index, new ErrorLocator(refusal, own).in(version, field.subList(3, field.size())));
        }
        Value share = field.size() == 3 ? part(item, Key.named(field.get(2))) : null;
        if (share != null) {
            return share.refuse(refusal.advice() + aboutTheRest(section.list(key), share));
        }
        if (key == Key.SERVICE) {
            Key part = field.size() == 2 ? Key.RATE : Key.named(field.get(2));
            return at(part == null ? null : section.inForce(key, index, part), item);
        }
        return field.size() == 2 ? at(null, item) : in(item, field.subList(2, field.size()));
    }

    private static @Nullable Value part(Section item, @Nullable Key key) {
        return key == Key.SHARE || key == Key.CHANCE ? item.get(key) : null;
    }

    /** The library blames the last of the parts that do not add up, though an option may have changed another. */
    private static String aboutTheRest(List<Section> items, Value last) {
        return items.stream()
                .map(item -> part(item, Key.last(last)))
                .filter(Objects::nonNull)
                .filter(other -> !other.origin().source().equals(last.origin().source()))
                .filter(other -> other.origin().line() < 0)
                .findFirst()
                .map(other -> " To follow " + Echo.value(other.key()) + " "
                        + other.origin().mention() + ", add --set " + Echo.value(last.key()) + "=rest.")
                .orElse(" The word rest takes what the others leave.");
    }

    private BadInput at(@Nullable Value value, Section enclosing) {
        if (value != null) {
            return value.refuse(refusal.advice());
        }
        // At the top, a field that nobody wrote may be an option's, and no fault of the file.
        return enclosing.place() == Place.MODEL
                ? new BadInput(message)
                : enclosing.origin().refuse(message);
    }

    /** The value that best explains why a key that was left out is at fault. */
    private static @Nullable Value cause(Section section, Key key) {
        if (key == Key.SERVICE) {
            return section.get(Key.MODES);
        }
        if (key != Key.ROOM) {
            return null;
        }
        // A queue has no end if customers cannot see its length, or need not fear it.
        return Stream.of(Key.INFORMATION, Key.BATCH, Key.EVICTS, Key.SERVICE, Key.MODES)
                .flatMap(other -> section.all().map(each -> each.get(other)))
                .filter(value -> value != null && !value.text().matches("(?i)full|count|1|false|no|off"))
                .findFirst()
                .orElse(section.get(Key.ARRIVAL_RATE));
    }

    private static int index(String number, List<?> list) {
        int position = number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
        return position <= list.size() ? position - 1 : -1;
    }
}
