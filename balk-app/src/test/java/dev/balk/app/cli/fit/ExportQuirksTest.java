package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.CounterDay.at;
import static dev.balk.app.cli.fit.CounterDay.doubts;
import static dev.balk.app.cli.fit.CounterDay.iso;
import static dev.balk.app.cli.fit.CounterDay.times;
import static dev.balk.app.cli.fit.Logs.fit;
import static dev.balk.app.cli.fit.Logs.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.fit.CounterDay.Customer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The habits of real systems, each of which once gave a wrong fit or a false alarm. */
class ExportQuirksTest {
    private static final CounterDay DAY = CounterDay.patient(200, 2);
    private static final CounterDay CALLS = CounterDay.impatient(200, 2);
    private static final CounterDay QUIET = CounterDay.of(200, 12, 100, 170, Double.POSITIVE_INFINITY, 3);
    private static final long EPOCH = 1_710_374_400;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-1",
                "0000-00-00 00:00:00",
                "1970-01-01 01:00:00",
                "1900-01-01 00:00:00.000",
                "0001-01-01T00:00:00",
                "9999-12-31 23:59:59"
            })
    void aStartThatNeverCameIsBlank(String never) {
        assertWhole(CALLS, json(calls(CounterDay::iso, never)));
    }

    @Test
    void soItIsAmongNumbersAndTimesOfDay() {
        assertWhole(CALLS, json(calls(time -> Long.toString(EPOCH + time), "0")));
        assertWhole(CALLS, json(calls(Long::toString, "-1")));
        assertWhole(CALLS, json(calls(CounterDay::clock, "00:00:00")));
    }

    @Test
    void aCalendarsFirstDayMayStillCarryTimesOfDay() {
        JsonNode fit = json("""
                arrival,start,end
                1899-12-30 09:00:00,1899-12-30 09:00:00,1899-12-30 09:30:00
                1899-12-30 09:10:00,1899-12-30 09:30:00,1899-12-30 10:00:00
                """);

        assertThat(fit.get("meanWait").asDouble()).isEqualTo(600);
    }

    @Test
    void zeroMayStandForMostOfTheArrivals() {
        CounterDay day = CounterDay.of(200, 3, 100, 170, Double.POSITIVE_INFINITY, 3);
        for (LongFunction<String> form : List.<LongFunction<String>>of(CounterDay::iso, time -> "" + (EPOCH + time))) {
            Function<Customer, String> queued = c -> c.waited() > 0 ? form.apply(c.arrival()) : "0";
            assertWhole(
                    day,
                    json(day.log(
                            "enqueue_ts,connect_ts,end_ts",
                            c -> queued.apply(c) + "," + form.apply(c.start()) + "," + form.apply(c.end()))));
        }
    }

    @Test
    void aStartThatIsBlankForThoseWhoDidNotWaitIsNoHangUp() {
        assertWhole(DAY, json(starts(DAY, c -> c.waited() > 0 ? iso(c.start()) : "")));
    }

    @Test
    void norIsOneThatWasNotNotedIfItsCustomerFreesAServer() {
        JsonNode fit = json(starts(DAY, c -> c.id() % 4 == 0 ? "" : iso(c.start())));

        assertThat(fit.get("served").asInt()).isEqualTo(200);
        assertThat(fit.get("meanTime").asDouble()).isCloseTo(DAY.mean(Customer::stay), within(1e-6));
    }

    @Test
    void aCallerWhoGivesUpWhileItRingsWasNotServed() {
        StringBuilder log = new StringBuilder("arrival,start,end\n");
        for (long at = 30_000; at < 50_000; at += 500) {
            log.append(iso(at) + ",," + iso(at + 9 + at % 7) + "\n");
            log.append(iso(at + 3) + "," + iso(at + 9 + at % 7) + "," + iso(at + 200 + at % 13) + "\n");
        }

        assertThat(json(log.toString()).get("hungUp").asInt()).isEqualTo(40);
    }

    @Test
    void whereNobodyWaitsTheUserSaysWhatNoStartMeans() {
        String log = starts(QUIET, c -> c.id() % 4 == 0 ? "" : iso(c.start()));

        assertThat(fit(log).refusal()).contains("50 of 200 rows", "--missing-start served");
        assertThat(json(log, "--missing-start", "served").get("served").asInt()).isEqualTo(200);
        assertThat(json(log, "--missing-start", "hangup").get("hungUp").asInt()).isEqualTo(50);
        assertWhole(QUIET, json(log, "--missing-start", "arrival"));
    }

    @Test
    void thoseWithNoServiceTimeWhoFreeNoServerHungUp() {
        assertWhole(
                CALLS, json(CALLS.log("arrival,end,talk_sec", c -> ends(c) + "," + (c.served() ? c.service() : ""))));
        JsonNode unnoted =
                json(DAY.log("arrival,end,talk_sec", c -> ends(c) + "," + (c.id() % 4 > 0 ? c.service() : "")));
        assertThat(unnoted.get("hungUp").asInt()).isZero();
    }

    @Test
    void aStartIsKnownByItsTimesUnderAnyName() {
        String log = calls(CounterDay::iso, "").replace(",start,", ",pickup,");

        assertWhole(CALLS, json(log));
        assertThat(json(log, "--start", "none").get("meanWait").isNull()).isTrue();
        JsonNode paid = json(DAY.log("arrival,end,paid", c -> ends(c) + "," + iso(c.end() - c.service() / 3)));
        assertThat(paid.get("meanWait").isNull()).isTrue();
    }

    @Test
    void aTicketThatIsClosedAtNightDidNotStayUntilThen() {
        assertWhole(
                DAY,
                json(DAY.log(
                        "arrival,wait_sec,service_sec,closed_at",
                        c -> iso(c.arrival()) + "," + c.waited() + "," + c.service() + "," + iso(80_000))));
    }

    @Test
    void outcomesAreKnownByTheirWords() {
        CALLS.assertRead(json(CALLS.log("arrival,end,type", c -> ends(c) + (c.served() ? ",answered" : ",abandoned"))));
        CALLS.assertRead(json(CALLS.log("arrival,end,status", c -> ends(c) + (c.served() ? ",ok" : ",Short abandon"))));
        CALLS.assertRead(json(CALLS.log("arrival,end,missed", c -> ends(c) + "," + !c.served())));
        CALLS.assertRead(json(CALLS.log("arrival,end,handled", c -> ends(c) + (c.served() ? ",Y" : ",N"))));
        assertWhole(
                DAY,
                json(DAY.log("arrival,start,end,payment", c -> times(c) + (c.id() % 3 > 0 ? ",ok" : ",cancelled"))));
        assertThat(doubts(json(CALLS.log("arrival,end,agent", c -> ends(c) + (c.served() ? ",Ann" : ",")))))
                .singleElement()
                .asString()
                .contains("'agent' is often blank");
    }

    @Test
    void theQueuesExitIsWhenOneWhoWasNotServedHungUp() {
        JsonNode fit = json(CALLS.log(
                "q_start,q_exit,ser_start,ser_exit",
                c -> iso(c.arrival()) + "," + iso(c.start()) + ","
                        + (c.served() ? iso(c.start()) + "," + iso(c.end()) : ",")));

        assertThat(fit.get("states")).isEqualTo(json(calls(CounterDay::iso, "")).get("states"));
    }

    @Test
    void exportsThatOverlapAreFoundThoughTheirRowsAreNumbered() {
        String log = DAY.log("row,arrival,start,end", c -> c.id() + "," + times(c))
                + new CounterDay(DAY.customers().subList(120, 200)).log("", c -> (c.id() + 80) + "," + times(c));

        assertWhole(DAY, json(log));
        assertWhole(DAY, json(log, "--repeats", "times"));
        assertThat(json(log, "--repeats", "keep").get("customers").asInt()).isEqualTo(280);
    }

    @Test
    void sortedCopiesAreToldFromParties() {
        Function<Customer, String> twice = c -> c.id() + "," + times(c) + "\n" + (c.id() + 200) + "," + times(c);
        String copies = DAY.log("row,arrival,start,end", c -> c.id() > 120 ? twice.apply(c) : c.id() + "," + times(c));
        String parties =
                DAY.log("row,arrival,start,end", c -> c.id() % 5 == 0 ? twice.apply(c) : c.id() + "," + times(c));

        assertThat(fit(copies).refusal()).contains("80 of 280 rows", "--repeats times");
        assertWhole(DAY, json(copies, "--repeats", "times"));
        assertThat(json(parties).get("customers").asInt()).isEqualTo(240);
    }

    @Test
    void aStatusThatCallsEveryVisitCompleteIsDoubted() {
        String log = CALLS.log(
                "arrival,start,end,status",
                c -> iso(c.arrival()) + "," + (c.served() ? iso(c.start()) : "") + "," + iso(c.end()) + ",completed");

        assertThat(doubts(json(log))).singleElement().asString().contains("--missing-start hangup");
        assertWhole(CALLS, json(log, "--missing-start", "hangup"));
    }

    @Test
    void aColumnOfAgentsWithNoBlanksRaisesNoDoubtInALongLog() {
        assertThat(doubts(json(CounterDay.patient(300, 4).log("arrival,end,agent", c -> ends(c) + ",Ann"))))
                .isEmpty();
    }

    @Test
    void anAssignmentIsNoStartIfStartsComeLater() {
        String log = DAY.log("id,event,time", c -> c.id() + ",arrive," + iso(c.arrival()))
                + DAY.log("", c -> c.id() + ",assign," + iso(c.arrival()))
                + DAY.log("", c -> c.id() + ",start," + iso(c.start()) + "\n" + c.id() + ",end," + iso(c.end()));

        assertWhole(DAY, json(log));
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 45, 1_800})
    void arrivalsOnAnyCoarseClockTieByChance(int tick) {
        JsonNode fit = json(DAY.log("arrival_min", c -> Double.toString(c.arrival() / tick * tick / 60.0)));

        assertThat(fit.get("customers").asInt()).isEqualTo(200);
        assertThat(doubts(fit)).isEmpty();
    }

    @Test
    void totalsAreDoubtedThoughWrittenLateOrEveryMinute() {
        for (int step : new int[] {60, 900}) {
            String log = DAY.log(
                    "timestamp,n,wait_sec,service_sec",
                    c -> iso(step * c.id() + c.id() % 3) + "," + (5 + c.id() % 7) + "," + (20 + c.id() * 7 % 23) + ","
                            + (150 + c.id() * 11 % 61));
            assertThat(fit(log).refusal()).contains("--shape totals");
            assertThat(json(log, "--shape", "totals", "--offered", "n")
                            .get("customers")
                            .asInt())
                    .isEqualTo(DAY.customers().stream()
                            .mapToInt(c -> 5 + c.id() % 7)
                            .sum());
        }
    }

    @Test
    void appointmentsThatQueueAreCustomers() {
        StringBuilder log = new StringBuilder("arrival,wait_sec,service_sec\n");
        long free = 0;
        for (Customer each : DAY.customers().subList(0, 60)) {
            long arrival = 600L * each.id();
            long start = Math.max(arrival, free);
            free = start + 3 * each.service();
            log.append(iso(arrival) + "," + (start - arrival) + "," + (free - start) + "\n");
        }

        assertThat(json(log.toString()).get("customers").asInt()).isEqualTo(60);
    }

    @Test
    void waitsOfExactlyAnHourSuggestTwoZones() {
        JsonNode fit = json(DAY.log(
                "arrival,start,end", c -> iso(c.arrival() - 3_600) + "," + iso(c.start()) + "," + iso(c.end())));

        assertThat(doubts(fit)).singleElement().asString().contains("60 min", "time zone");
    }

    @Test
    void timesInUtcMoveToTheStatedZone() {
        String log = calls(time -> at(time, "yyyy-MM-dd'T'HH:mm:ss'Z'"), "");
        JsonNode fit = json(log, "--zone", "Asia/Tokyo", "--hours", "18-19");

        assertThat(fit.get("customers").asLong())
                .isEqualTo(CALLS.customers().stream()
                        .filter(c -> c.arrival() / 3_600 == 9)
                        .count());
        assertThat(fit.get("notes").toString()).contains("Asia/Tokyo");
    }

    @Test
    void sacctKeepsItsWidthsWithoutItsDashes() {
        String row = "%12s %8s %16s %19s %19s %19s ";
        LongFunction<String> time = seconds -> iso(seconds).replace(' ', 'T');
        String log = CALLS.log(
                String.format(Locale.ROOT, row, "JobID", "User", "State", "Submit", "Start", "End"),
                c -> String.format(
                        Locale.ROOT,
                        row,
                        c.id(),
                        "ann",
                        c.served() ? "COMPLETED" : "CANCELLED by 12",
                        time.apply(c.arrival()),
                        c.served() ? time.apply(c.start()) : "None",
                        time.apply(c.end())));

        assertWhole(CALLS, json(log));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ringing answered hangup hangup", "chat.queued agent.assigned chat.ended visitor.left"})
    void aWordThatIsUsuallyPassedOverStandsInForAMissingOne(String four) {
        String[] words = four.split(" ", -1);
        String log = CALLS.log(
                "id,event,time",
                c -> c.id() + "," + words[0] + "," + iso(c.arrival()) + "\n"
                        + (c.served() ? c.id() + "," + words[1] + "," + iso(c.start()) + "\n" : "")
                        + c.id() + "," + words[c.served() ? 2 : 3] + "," + iso(c.end()));

        assertWhole(CALLS, json(log));
    }

    @Test
    void aSimulatorsDatesAreNumbers() {
        assertWhole(
                DAY,
                json(DAY.log(
                        "arrival_date,service_start_date,exit_date",
                        c -> c.arrival() + ".5," + c.start() + ".5," + c.end() + ".5")));
    }

    private static void assertWhole(CounterDay day, JsonNode fit) {
        day.assertRead(fit);
        assertThat(fit.get("meanWait").isNull()).isFalse();
        assertThat(doubts(fit)).isEmpty();
    }

    private static String calls(LongFunction<String> form, String never) {
        return CALLS.log(
                "arrival,start,end",
                c -> form.apply(c.arrival()) + "," + (c.served() ? form.apply(c.start()) : never) + ","
                        + form.apply(c.end()));
    }

    private static String starts(CounterDay day, Function<Customer, String> start) {
        return day.log("arrival,start,end", c -> iso(c.arrival()) + "," + start.apply(c) + "," + iso(c.end()));
    }

    private static String ends(Customer each) {
        return iso(each.arrival()) + "," + iso(each.end());
    }
}
