package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.CounterDay.clock;
import static dev.balk.app.cli.fit.CounterDay.doubts;
import static dev.balk.app.cli.fit.CounterDay.iso;
import static dev.balk.app.cli.fit.CounterDay.times;
import static dev.balk.app.cli.fit.Logs.fit;
import static dev.balk.app.cli.fit.Logs.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import dev.balk.app.cli.fit.CounterDay.Customer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A column that is not what its name suggests is found out, and every remedy that is named is run. */
class ColumnCheckTest {
    private static final CounterDay DAY = CounterDay.patient(120, 1);

    private static int lag(Customer each) {
        return each.id() * each.id() * 31 % 11;
    }

    @ParameterizedTest
    @ValueSource(strings = {"minutes to check-in", "registration (min)", "time_to_entry"})
    void aDurationIsNoArrivalBesideATimestamp(String name) {
        String log = DAY.log(
                "visit," + name + ",stay (s)",
                c -> iso(c.arrival()) + "," + (name.startsWith("time") ? clock(37L * lag(c)) : lag(c)) + ","
                        + c.stay());
        JsonNode fit = json(log);

        DAY.assertRead(fit);
        assertThat(fit.get("notes").toString()).contains("like durations", "taken from 'visit'");
        assertThat(fit.at("/columns/chosen/0/column").asString()).isEqualTo("visit");
        assertThat(fit.at("/columns/chosen/0/guessed").asBoolean()).isTrue();
        assertThat(fit.at("/columns/names")).hasSize(3);
    }

    @Test
    void anArrivalThatTheUserNamesIsObeyedAndWarnedOf() {
        String log = DAY.log("visit,lag (s),stay (s)", c -> iso(c.arrival()) + "," + lag(c) + "," + c.stay());
        JsonNode fit = json(log, "--arrival", "lag (s)");

        assertThat(fit.at("/columns/chosen/0/number").asInt()).isEqualTo(2);
        assertThat(fit.at("/columns/chosen/0/guessed").asBoolean()).isFalse();
        assertThat(doubts(fit)).singleElement().asString().contains("--arrival visit");
    }

    @Test
    void betweenTwoTimestampsTheUserChooses() {
        String log = DAY.log(
                "visit,billed on,registration (s),stay (s)",
                c -> iso(c.arrival()) + "," + iso(c.end()) + "," + lag(c) + "," + c.stay());

        assertThat(fit(log).refusal()).contains("--arrival visit or --arrival \"billed on\"");
        DAY.assertRead(json(log, "--arrival", "visit"));
    }

    @Test
    void aDurationIsNoArrivalEvenWithNothingInItsPlace() {
        assertThat(fit(DAY.log("time to registration (s),stay (s)", c -> lag(c) + "," + c.stay()))
                        .refusal())
                .contains("like durations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Y N", "1 0", "true false"})
    void aFlagIsNoDeparture(String words) {
        String log = DAY.log(
                "created (s),wait (s),service (s),resolved,completed",
                c -> c.arrival() + "," + c.waited() + "," + c.service() + ("," + words.split(" ", -1)[c.id() % 2])
                        + ("," + words.split(" ", -1)[lag(c) % 2]));

        DAY.assertRead(json(log));
    }

    @Test
    void anEmptyColumnGivesWayToOneThatIsFilled() {
        DAY.assertRead(json(DAY.log(
                "arrival,start,departure,duration (s)",
                c -> iso(c.arrival()) + "," + iso(c.start()) + ",," + c.service())));
        String unnamed = DAY.log(
                "arrival,start,departure,secs", c -> iso(c.arrival()) + "," + iso(c.start()) + ",," + c.service());
        assertThat(fit(unnamed).refusal()).contains("'departure' is empty", "--service");
        DAY.assertRead(json(unnamed, "--service", "secs"));
    }

    @Test
    void aGuessedColumnThatSpoilsTheRowsIsDropped() {
        Function<Function<Customer, String>, String> log = start ->
                DAY.log("arrival,start,end", c -> iso(c.arrival()) + "," + start.apply(c) + "," + iso(c.end()));

        for (String spoilt : new String[] {
            log.apply(c -> iso(7 * 3_600)), log.apply(c -> "gate " + lag(c)), log.apply(c -> iso(90_000))
        }) {
            JsonNode fit = json(spoilt);
            DAY.assertRead(fit);
            assertThat(fit.get("meanWait").isNull()).isTrue();
            assertThat(fit.get("notes").toString()).contains("not taken for the start");
        }
        assertThat(doubts(json(log.apply(c -> iso(7 * 3_600)), "--start", "start")))
                .singleElement()
                .asString()
                .contains("start before they arrive");
    }

    @Test
    void swappedColumnsArePutRightWhereTheHandoversShowIt() {
        String log = DAY.log("arrival,end,start", CounterDay::times);

        DAY.assertRead(json(log));
        assertThat(json(log).get("meanWait").isNull()).isFalse();
        assertThat(fit(log, "--start", "start").refusal()).contains("--start end --departure start");
        DAY.assertRead(json(log, "--start", "end", "--departure", "start"));
    }

    @Test
    void aMinorityOfUnreadableCellsIsNoReasonToDropTheColumn() {
        CounterDay calls = CounterDay.impatient(200, 1);
        Function<String, String> log = word -> calls.log(
                "arrival,start,end",
                c -> iso(c.arrival()) + "," + (c.served() ? iso(c.start()) : word) + "," + iso(c.end()));

        Run unknown = fit(log.apply("se fue"), "--format=json");
        assertThat(unknown.status() == 0 ? doubts(unknown.json()).toString() : unknown.refusal())
                .contains(calls.unserved() + " of 200 rows cannot be used")
                .doesNotContain("--start none");
        calls.assertRead(json(log.apply("abandoned")));
    }

    @Test
    void manyLostRowsStopTheFitUntilTheyAreAccepted() {
        String log = DAY.log("arrival,end", c -> iso(c.arrival()) + "," + (c.id() % 4 == 0 ? "#REF!" : iso(c.end())));

        assertThat(fit(log).refusal()).contains("30 of 120 rows", "line 5", "--accept-skipped");
        assertThat(doubts(json(log, "--accept-skipped")))
                .singleElement()
                .asString()
                .contains("too low");
    }

    @Test
    void rowsAtEvenTimesAreNotCustomersUntilTheUserSaysSo() {
        Function<String, String> log = header -> IntStream.range(0, 20)
                .mapToObj(i -> iso(28_800 + 900 * i) + "," + (20 + i * i % 17) + "," + (600 + 100 * (i % 5)))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
        String slots = log.apply("time,wait (s),service (s)");

        assertThat(fit(slots).refusal()).contains("every 15 min", "--shape totals", "--shape customers");
        assertThat(json(slots, "--shape", "customers").get("customers").asInt()).isEqualTo(20);
        assertThat(doubts(json(slots, "--shape", "customers"))).isEmpty();
        assertThat(fit(log.apply("time,n,x"), "--wait=n", "--service=x", "--unit=s")
                        .refusal())
                .contains("--shape totals");
        assertThat(doubts(
                        json(log.apply("time,mean_w (s),mean_s (s)"), "--wait=2", "--service=3", "--shape=customers")))
                .hasSize(1);
    }

    @Test
    void appointmentsWithTimesOfTheirOwnAreCustomers() {
        CounterDay booked = new CounterDay(IntStream.range(0, 20)
                .mapToObj(i -> new Customer(i, 28_800 + 900L * i, 28_800 + 900L * i, 29_300 + 913L * i, true))
                .toList());

        booked.assertRead(json(booked.log("arrival,start,end", CounterDay::times)));
    }

    @Test
    void replicationsAreSittingsOfTheirOwn() {
        String log = DAY.log(
                        "name,arrival,end,replication", c -> "c" + c.id() + "," + c.arrival() + "," + c.end() + ",1")
                + CounterDay.patient(120, 2).log("", c -> "c" + c.id() + "," + c.arrival() + "," + c.end() + ",2");

        assertThat(json(log).get("sittings").asInt()).isEqualTo(2);
        assertThat(json(log).at("/levels/0/servers").asInt()).isEqualTo(2);
    }

    @Test
    void columnsOfUnknownNamesAreNotPassedOverForArrivalsAlone() {
        String log = DAY.log("arrival,wmd,wsd", CounterDay::times);

        assertThat(fit(log).refusal()).contains("--departure COL", "--arrivals-only");
        assertThat(fit(DAY.log("arrival,x", c -> iso(c.arrival()) + "," + c.stay()))
                        .refusal())
                .contains("--stay");
        DAY.assertRead(json(log, "--start=wmd", "--departure=wsd"));
    }

    @Test
    void comingsAndGoingsAreNotAllArrivals() {
        String log = DAY.log("timestamp,gate", c -> iso(c.arrival()) + ",masuk\n" + iso(c.end()) + ",keluar");

        assertThat(fit(log).refusal()).contains("--where gate=VALUE");
        assertThat(json(log, "--where", "gate=masuk").get("customers").asInt()).isEqualTo(120);
    }

    @Test
    void arrivalsAloneAreReadWhereNothingElseCouldBeATime() {
        for (JsonNode fit : new JsonNode[] {
            json(DAY.log("arrival", c -> iso(c.arrival()))),
            json(DAY.log("Visitors\narrival", c -> clock(c.arrival()))),
            json(DAY.log("call_id,created_at,topic", c -> 7 * c.id() + "," + iso(c.arrival()) + ",t" + lag(c))),
            json(DAY.log("arrival,wmd,wsd", c -> times(c)), "--arrivals-only")
        }) {
            assertThat(fit.get("customers").asInt()).isEqualTo(120);
            assertThat(fit.get("meanTime").isNull()).isTrue();
        }
    }
}
