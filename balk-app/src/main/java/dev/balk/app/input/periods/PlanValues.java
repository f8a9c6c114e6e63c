package dev.balk.app.input.periods;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Decoder;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Source;
import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node;
import dev.balk.app.input.syntax.Node.Entry;
import dev.balk.app.input.syntax.Node.Mapping;
import dev.balk.app.input.syntax.Node.Sequence;
import dev.balk.app.input.syntax.Syntax;
import dev.balk.model.DayPart;
import dev.balk.model.Rationals;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** The values that a plan chose for each period, read back from the JSON that it wrote. */
public final class PlanValues {
    private static final String REMEDY = "Give the file that 'balk plan --format json' wrote for this day.";
    private static final Pattern ASSIGNMENT = Pattern.compile("([^=]+)=(-?[\\d.]+(?:[eE][+-]?\\d+)?(?:/\\d+)?)(.*)");

    // JSON has rounded the value that a plan's set gives exactly.
    private static final double ROUNDING = 1e-14;

    private final Origin source;
    private final List<Node> periods;
    private final List<Map<String, Amount>> values = new ArrayList<>();

    private record Amount(BigFraction number, String unit) {}

    private PlanValues(Origin source, List<Node> periods) {
        this.source = source;
        this.periods = periods;
        for (Node period : periods) {
            values.add(amounts(period));
            if (!units(values.get(values.size() - 1)).equals(units(values.get(0)))) {
                throw period.origin()
                        .refuse(
                                "this period has values for other keys, or in other units, than the first. Give all the same ones.");
            }
        }
    }

    /** Throws {@link BadInput} for a file that is no plan. The path {@code -} is standard input. */
    public static PlanValues read(String path, InputStream stdin) {
        Origin source = Origin.file(Source.name(path));
        Node root = Syntax.parse(Decoder.decode(Source.read("plan", path, stdin), source), source, entry -> {});
        List<Node> periods = items(root, "periods");
        if (periods.isEmpty()) {
            throw source.refuse("it has no list of periods. " + REMEDY);
        }
        return new PlanValues(source, periods);
    }

    private static Optional<Node> member(Node node, String key) {
        return node instanceof Mapping mapping
                ? mapping.entries().stream()
                        .filter(entry -> entry.key().text().equals(key))
                        .map(Entry::value)
                        .findFirst()
                : Optional.empty();
    }

    private static List<Node> items(Node node, String key) {
        return member(node, key).orElse(null) instanceof Sequence list ? list.items() : List.of();
    }

    private static String text(Node node, String key) {
        return member(node, key).map(Node::summary).orElse("");
    }

    private static Map<String, String> units(Map<String, Amount> amounts) {
        return amounts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().unit()));
    }

    /** The numbers are those of {@code values}, which a planner may have edited. Only {@code set} tells their units. */
    private static Map<String, Amount> amounts(Node period) {
        if (!(member(period, "values").orElse(null) instanceof Mapping given)) {
            throw period.origin().refuse("this period has no values. " + REMEDY);
        }
        Map<String, Amount> amounts = new LinkedHashMap<>();
        for (Entry entry : given.entries()) {
            if (amounts.put(entry.key().text(), new Amount(Quantity.number(entry.asValue("")), "")) != null) {
                throw entry.asValue("").refuse("the key is given twice. Keep one.");
            }
        }
        for (Node assignment : items(period, "set")) {
            Matcher parts = ASSIGNMENT.matcher(assignment.summary());
            if (!parts.matches()) {
                throw new Value(assignment.origin(), "set", assignment.summary())
                        .refuse("it is not KEY=NUMBER. " + REMEDY);
            }
            BigFraction exact = Quantity.number(new Value(assignment.origin(), parts.group(1), parts.group(2)));
            amounts.computeIfPresent(parts.group(1), (key, written) -> {
                double difference = exact.subtract(written.number()).abs().doubleValue();
                return new Amount(
                        difference <= ROUNDING * exact.abs().doubleValue() ? exact : written.number(), parts.group(3));
            });
        }
        return amounts;
    }

    /** For each key, the text of a {@code --vary} that has the values of all the periods. */
    public List<String> vary() {
        return values.get(0).keySet().stream()
                .map(key -> values.stream()
                        .map(each -> each.getOrDefault(key, new Amount(BigFraction.ZERO, "")))
                        .map(amount -> Rationals.format(amount.number()) + amount.unit())
                        .distinct()
                        .collect(Collectors.joining(",", key + "=", "")))
                .toList();
    }

    /** Throws {@link BadInput} unless the plan's periods are at these times. */
    private void requireFits(List<Slot> slots) {
        if (slots.size() != periods.size()) {
            throw source.refuse("the plan has " + periods.size() + (periods.size() == 1 ? " period" : " periods")
                    + ", and the day has " + slots.size() + ". " + REMEDY);
        }
        for (int i = 0; i < slots.size(); i++) {
            Node period = periods.get(i);
            String planned = (text(period, "day") + " " + text(period, "from") + "-" + text(period, "to")).strip();
            if (!planned.equals(slots.get(i).label())) {
                throw period.origin()
                        .refuse("period " + (i + 1) + " of the plan is " + Echo.value(planned)
                                + ", and that of the day is "
                                + Echo.value(slots.get(i).label()) + ". " + REMEDY);
            }
        }
    }

    /** The periods of a timetable that was made with {@link #vary}, each with its planned values. Throws {@link BadInput}. */
    public List<DayPart> in(Timetable timetable) {
        List<Slot> slots = timetable.slots();
        requireFits(slots);
        List<DayPart> planned = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Map<String, Amount> own = values.get(i);
            try {
                planned.add(slots.get(i)
                        .period(values.get(0).keySet().stream()
                                .map(own::get)
                                .map(Amount::number)
                                .toList()));
            } catch (InputException e) {
                throw periods.get(i).origin().refuse(String.valueOf(e.getMessage()));
            }
        }
        return planned;
    }

    /** Points a refusal of {@link #vary} to this file. */
    public BadInput blame(BadInput refusal) {
        String message = String.valueOf(refusal.getMessage());
        return message.startsWith("--vary: ") ? source.refuse(message.substring("--vary: ".length())) : refusal;
    }

    /** The mean number in the system that the plan reports for a period, or NaN. */
    public double meanInSystem(int period) {
        try {
            return Double.parseDouble(member(periods.get(period), "measures")
                    .map(measures -> text(measures, "meanInSystem"))
                    .orElse("NaN"));
        } catch (NumberFormatException none) {
            return Double.NaN;
        }
    }
}
