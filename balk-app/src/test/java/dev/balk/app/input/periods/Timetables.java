package dev.balk.app.input.periods;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.input.Unit;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/** Shared by the tests of periods. */
final class Timetables {
    private Timetables() {}

    static ModelFile file(String yaml, String... overrides) {
        return (yaml.isEmpty() ? ModelFile.empty() : ModelFile.parse("m.yaml", yaml.getBytes(UTF_8)))
                .with(List.of(overrides));
    }

    /** Each period as the library gets it: its times, minutes, arrivals per hour, service time and servers. */
    static String shown(Timetable timetable, BigFraction... values) {
        return timetable.slots().stream()
                .map(slot -> shown(slot, List.of(values)))
                .collect(Collectors.joining("; "));
    }

    private static String shown(Slot slot, List<BigFraction> values) {
        Model model = slot.model(values);
        Unit unit = Objects.requireNonNull(Unit.named(model.timeUnit().orElseThrow()));
        Level level = model.game().service().levels().orElseThrow().get(0);
        return slot.day().map(day -> day + " ").orElse("") + slot.from() + "-" + slot.to() + " "
                + Rationals.format(slot.period(values).length().multiply(unit.in(Unit.MINUTE))) + "min "
                + (slot.hasDemand()
                        ? Rationals.format(model.game().arrivalRate().multiply(Unit.HOUR.in(unit)))
                        : "0") + "/h "
                + Rationals.format(unit.in(Unit.SECOND).divide(level.rate())) + "s x" + level.servers()
                + (slot.period(values).closes() ? " closes" : "");
    }
}
