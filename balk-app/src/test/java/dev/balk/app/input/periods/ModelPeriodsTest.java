package dev.balk.app.input.periods;

import static dev.balk.app.input.periods.Timetables.file;
import static dev.balk.app.input.periods.Timetables.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.ModelWriter;
import dev.balk.app.output.ModelWriter.PeriodEntry;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelPeriodsTest {
    private static final String DAY = """
            service: {serviceTime: 4 min, servers: 9}
            periods:
              - {from: 08:00, arrivalRate: 100/h}
              - from: 8:30
                arrivalRate: 2/min
                set: {service.1.servers: 12, service.serviceTime: 270s}
            closes: "18:00"
            """;

    private static Timetable of(String yaml, String... overrides) {
        return Timetable.of(file(yaml, overrides), null, null, List.of());
    }

    private static Timetable withPeriods(String keys) {
        return of("{arrivalRate: 6/h, service: 1/min, " + keys + "}");
    }

    @Test
    void givesEachPeriodItsOwnGameInOneUnit() {
        assertThat(shown(of(DAY)))
                .isEqualTo("08:00-08:30 30min 100/h 240s x9; 08:30-18:00 570min 120/h 270s x12 closes");
        assertThat(of(DAY).slots())
                .allMatch(slot -> slot.model(List.of()).timeUnit().orElseThrow().equals("h"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            periods: [{from: 0:00}]                                          | 00:00-24:00 1440min
            periods: [{from: 8}, {from: 20:00}]                              | 08:00-20:00 720min; 20:00-08:00 720min
            periods: [{from: 0800}, {from: 1 PM}], closes: 24:00             | 08:00-13:00 300min; 13:00-24:00 660min closes
            periods: [{from: 00:00}], closes: 24:00                          | 00:00-24:00 1440min closes
            periods: [{from: 08:00:30}], closes: 00:00                       | 08:00:30-24:00 959.5min closes
            periods: [{from: 22:00}, {from: 24:00}, {from: 2:00}], closes: 6 | 22:00-24:00 120min; 00:00-02:00 120min; 02:00-06:00 240min closes
            periods: [{from: 8:00, closes: 12:00}, {from: 13:00}], closes: 17:00 | 08:00-12:00 240min closes; 13:00-17:00 240min closes
            periods: [{day: a, from: 8}, {from: 9}, {day: b, from: 10}]      | a 08:00-09:00 60min; a 09:00-10:00 1500min; b 10:00-08:00 1320min
            periods: [{day: a, from: 8}, {day: b, from: 9, closes: 12}], closes: 18 | a 08:00-18:00 600min closes; b 09:00-12:00 180min closes
            """)
    void findsWhenPeriodsEnd(String keys, String expected) {
        assertThat(shown(withPeriods(keys)).replace(" 6/h 60s x1", "")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            periods: [{from: 9:00}, {from: 10:00}, {from: 8:00}]    | periods.3.from is 8:00: it is out of order, since periods.2.from is 10:00 on line 1
            periods: [{from: 8:00}, {from: 22:00}, {from: 9:00}]    | periods.3.from is 9:00: it is out of order
            periods: [{from: 12:00}, {from: 1:00}]                  | For the afternoon, write 13:00.
            periods: [{from: 8:00}, {from: 08:00}]                  | the time is a duplicate
            periods: [{from: 9:00}, {from: 17:00}], closes: 16:00   | closes is 16:00: it must come after the start
            periods: [{from: 9:00}, {from: 17:00}], closes: 17:00   | closes is 17:00: it must come after the start
            periods: [{from: 16:00}], closes: 5:00                  | For the afternoon, write 17:00.
            periods: [{from: 9:00, closes: 11:00}, {from: 10:00}]   | the next period has begun by then
            periods: [{from: 24:30}]                                | it must be a time of day
            periods: [{from: 8.30}]                                 | it must be a time of day
            periods: [{arrivalRate: 1/h}]                           | periods.1.from is missing
            periods: [{from: 8, arrivalRate: -1/h}]                 | it cannot be negative
            periods: [{from: 8}, {from: 9, arrivalRate: 5}]         | periods.2.arrivalRate is 5: it has no unit
            periods: [{from: 8}, {day: b, from: 9}]                 | the periods before it have no day
            periods: [{day: a, from: 8}, {day: b, from: 8}, {day: a, from: 9}]   | another came between
            periods: [{day: a, from: 22}, {from: 3}, {day: b, from: 2}]          | the day before is still going
            periods: [{from: 8, servers: 3}]                        | Write it like set: {service.1.servers: VALUE}.
            periods: [{from: 8, to: 9}]                             | a period lasts until the next one starts
            periods: [{start: 8}]                                   | Did you mean from?
            periods: [{from: 8, set: {timeUnit: h}}]                | all periods are in the model's unit
            periods: [{from: 8, set: {closes: 9}}]                  | not its periods
            periods: [{from: 8}, {from: 9, set: {service.1.servers: 2.5}}]       | periods.2.set.service.1.servers is 2.5
            closes: 18:00                                           | the model has no periods
            """)
    void refusesWithTheCause(String keys, String message) {
        assertThatThrownBy(() -> withPeriods(keys)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }

    @Test
    void needsAUnitAndADemand() {
        assertThatThrownBy(() -> of("service: 2\nperiods:\n- {from: 8:00, arrivalRate: 1}"))
                .hasMessageStartingWith("m.yaml, line 3: a time of day needs a model with a unit");
        assertThatThrownBy(() -> of("service: 2/h\nperiods:\n- {from: 8:00, arrivalRate: 1/h}\n- from: 9:00"))
                .hasMessageStartingWith("m.yaml, line 4: periods.2.arrivalRate is missing");
    }

    @Test
    void admitsPeriodsWithoutDemand() {
        for (String none : List.of("0", "0/s", "0 per 30 min")) {
            Timetable night = of(DAY.replace("100/h", none));

            assertThat(shown(night)).startsWith("08:00-08:30 30min 0/h 240s x9; 08:30-18:00 570min 120/h");
            assertThat(night.periods().get(0).game().arrivalRate().doubleValue())
                    .isEqualTo(1e-50);
        }
    }

    @Test
    void ranksOptionsAboveThePeriods() {
        assertThat(shown(of(DAY, "periods.2.arrivalRate=3", "periods.1.set.service.1.servers=2", "closes=9:00")))
                .isEqualTo("08:00-08:30 30min 100/h 240s x2; 08:30-09:00 30min 180/h 270s x12 closes");

        // The bare 5 is in the model's minutes everywhere, though the second period writes seconds.
        Timetable varied = Timetable.of(
                file(DAY, "service.1.serviceTime=5", "service.servers=3"),
                null,
                null,
                List.of("service.1.servers=0:9:1"));
        assertThat(shown(varied, BigFraction.of(7)))
                .isEqualTo("08:00-08:30 30min 100/h 300s x7; 08:30-18:00 570min 120/h 300s x7 closes");
        assertThat(varied.notes()).hasSize(2).allMatch(note -> note.endsWith("replaces the periods' own values."));
        assertThatThrownBy(() -> varied.slots().get(0).period(List.of(BigFraction.of(1, 2))))
                .isInstanceOf(InputException.class);

        assertThat(shown(of(
                        "{service: 1/s, periods: [{from: 8, arrivalRate: 1/h, set: {service: 1/min}}]}",
                        "service.1.servers=4")))
                .isEqualTo("08:00-08:00 1440min 1/h 60s x4");
        assertThatThrownBy(() -> Timetable.of(file(DAY), null, null, List.of("periods.1.arrivalRate=1,2")))
                .hasMessageContaining("belongs to the periods");
    }

    @Test
    void saysWhenASteadyGameLeavesThePeriodsOut() {
        assertThatThrownBy(() -> file(DAY).model())
                .hasMessageStartingWith("m.yaml: arrivalRate is missing outside the periods")
                .hasMessageContaining("'balk plan'");
        ModelFile whole = file(DAY, "arrivalRate=50/h");

        assertThat(whole.model().game())
                .isEqualTo(file(DAY, "arrivalRate=50/h", "periods=[]").model().game());
        assertThat(whole.model().periodsNote()).get().asString().contains("'balk plan'");
        assertThat(Timetable.of(whole, null, null, List.of()).model().periodsNote())
                .isEmpty();
    }

    @Test
    void readsBackWhatIsWritten() {
        Model steady = file("{arrivalRate: 1/min, service: 2/min}").model();
        ModelWriter writer = ModelWriter.of(steady)
                .withPeriods(
                        List.of(
                                new PeriodEntry("no", "08:00", BigFraction.of(1, 3), Map.of(), "12:00"),
                                new PeriodEntry(
                                        null,
                                        "13:00",
                                        BigFraction.ZERO,
                                        Map.of("service.1.servers", BigFraction.of(3)),
                                        null)),
                        "18:00");

        for (String text : List.of(writer.yaml(), writer.json())) {
            assertThat(shown(of(text)))
                    .isEqualTo("no 08:00-12:00 240min 20/h 30s x1 closes; no 13:00-18:00 300min 0/h 30s x3 closes");
        }
    }
}
