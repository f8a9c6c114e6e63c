package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.CounterDay.clock;
import static dev.balk.app.cli.fit.CounterDay.doubts;
import static dev.balk.app.cli.fit.CounterDay.iso;
import static dev.balk.app.cli.fit.CounterDay.times;
import static dev.balk.app.cli.fit.Logs.fit;
import static dev.balk.app.cli.fit.Logs.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import dev.balk.app.cli.fit.CounterDay.Customer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Rows that mean something other than they seem to are found out, and every remedy that is named is run. */
class RowCheckTest {
    private static final CounterDay DAY = CounterDay.patient(120, 1);
    private static final CounterDay CALLS = CounterDay.impatient(150, 1);

    @ParameterizedTest
    @ValueSource(strings = {"", "0:00:00", "NULL"})
    void thoseWhoNeverQueuedWaitedForNoTime(String blank) {
        JsonNode fit = json(DAY.log(
                "q_start,ser_start,ser_exit",
                c -> (c.waited() > 0 ? clock(c.arrival()) : blank) + "," + clock(c.start()) + "," + clock(c.end())));

        DAY.assertRead(fit);
        assertThat(fit.get("notes").toString()).contains("served at once");
    }

    @Test
    void aBlankWaitOrAnotherColumnTellsTheSame() {
        Function<Customer, String> wait = c -> iso(c.arrival()) + "," + (c.waited() > 0 ? c.waited() : "") + ",";
        DAY.assertRead(json(DAY.log("arrival,wait (s),service (s)", c -> wait.apply(c) + c.service())));
        DAY.assertRead(json(DAY.log("arrival,wait (s),departure", c -> wait.apply(c) + iso(c.end()))));
        DAY.assertRead(json(DAY.log(
                "menu,queued,done",
                c -> iso(c.arrival()) + "," + (c.waited() > 0 ? iso(c.arrival()) : "") + "," + iso(c.end()))));
    }

    @Test
    void arrivalsThatAreLostAtRandomAreNotTakenForNoWait() {
        String log = DAY.log(
                "arrival,start,end",
                c -> (c.id() % 4 == 0 ? "" : iso(c.arrival())) + "," + iso(c.start()) + "," + iso(c.end()));

        assertThat(fit(log).refusal()).contains("30 of 120 rows", "--missing-wait zero", "--missing-wait unknown");
        new CounterDay(DAY.customers().stream().filter(c -> c.id() % 4 != 0).toList())
                .assertRead(json(log, "--missing-wait", "unknown"));
        assertThat(json(log, "--missing-wait", "zero").get("customers").asInt()).isEqualTo(120);
    }

    @Test
    void hangUpsKeepTheirWaitsWhereTheStartsShowTheUnit() {
        String never = "0:00:00,0:00:00,HANG";
        JsonNode bare = json(CALLS.log(
                "q_start,q_time,ser_start,ser_exit,outcome",
                c -> clock(c.arrival()) + "," + c.waited() + ","
                        + (c.served() ? clock(c.start()) + "," + clock(c.end()) + ",AGENT" : never)));
        JsonNode whole = json(CALLS.log("in,start,out,abandoned", c -> times(c) + "," + !c.served()));

        assertThat(Logs.column(bare.get("states"), "time")).isEqualTo(Logs.column(whole.get("states"), "time"));
    }

    @Test
    void aHangUpEndsAtATimeOfItsOwn() {
        Function<Customer, String> served =
                c -> iso(c.arrival()) + "," + (c.served() ? iso(c.start()) + "," + iso(c.end()) : ",") + ",";
        JsonNode whole = json(CALLS.log("in,start,out,abandoned", c -> times(c) + "," + !c.served()));

        for (String log : List.of(
                CALLS.log("in,start,out,abandoned_at", c -> served.apply(c) + (c.served() ? "" : iso(c.end()))),
                CALLS.log("in,start,out,abandon_sec", c -> served.apply(c) + (c.served() ? 0 : c.stay())),
                CALLS.log(
                        "in,answer,hangup_time",
                        c -> iso(c.arrival()) + "," + (c.served() ? iso(c.start()) : "") + "," + iso(c.end())))) {
            CALLS.assertRead(json(log));
            assertThat(Logs.column(json(log).get("states"), "time"))
                    .isEqualTo(Logs.column(whole.get("states"), "time"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aStartJustBeforeTheArrivalIsNoWait(int lead) {
        String log = DAY.log(
                "arrival,start,end",
                c -> iso(c.arrival()) + "," + iso(c.start() - (c.waited() == 0 ? lead : 0)) + "," + iso(c.end()));

        DAY.assertRead(json(log));
        assertThat(json(log, "--early-start", "unknown").get("meanWait").asDouble())
                .isGreaterThan(DAY.mean(Customer::waited) + 1);
    }

    @Test
    void aStartOnACoarserClockIsNoWaitEither() {
        JsonNode fit = json(DAY.log(
                "arrival,start,end", c -> iso(c.arrival()) + "," + iso(c.start() / 60 * 60) + "," + iso(c.end())));

        assertThat(fit.get("meanWait").asDouble())
                .isCloseTo(DAY.mean(c -> Math.max(0, c.start() / 60 * 60 - c.arrival())), within(1e-6));
    }

    @Test
    void startsLongBeforeTheArrivalAreWarnedOf() {
        String log = DAY.log(
                "arrival,start,end",
                c -> iso(c.arrival()) + "," + iso(c.start() - (c.waited() == 0 ? 40 + c.id() : 0)) + ","
                        + iso(c.end()));

        assertThat(doubts(json(log))).singleElement().asString().contains("--early-start zero");
        DAY.assertRead(json(log, "--early-start", "zero"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"answered,wait_sec,talk_sec", "served,wait_sec,service_sec", "line,wait_sec,talk_sec"})
    void unansweredCallsAreHangUps(String header) {
        String log = CALLS.log(
                "arrival," + header,
                c -> iso(c.arrival()) + (c.served() ? ",Y," + c.waited() + "," + c.service() : ",N,,"));

        CALLS.assertRead(json(log));
        assertThat(fit(log).prose()).doesNotContain("--blank-is-balk");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "-1,-1"})
    void blankRowsAtACounterNeedTheUser(String blank) {
        String log = CALLS.log(
                "arrival,wait (s),service (s)",
                c -> iso(c.arrival()) + "," + (c.served() ? c.waited() + "," + c.service() : blank));

        assertThat(fit(log).refusal()).contains("--blank-is hangup", "--blank-is balk", "--blank-is unknown");
        CALLS.assertRead(json(log, "--blank-is", "hangup"));
        assertThat(json(log, "--blank-is", "balk").get("balked").asInt()).isEqualTo(CALLS.unserved());
        assertThat(json(log, "--blank-is", "unknown").get("hungUp").asInt()).isZero();
    }

    @Test
    void balksThatFoundNoCrowdAreWarnedOf() {
        String log = DAY.log("arrival,end", c -> iso(c.arrival()) + "," + (c.waited() == 0 ? "" : iso(c.end())));

        assertThat(doubts(json(log, "--blank-is-balk")))
                .singleElement()
                .asString()
                .contains("found no more");
    }

    @Test
    void aWaitAndThenNoServiceIsAHangUp() {
        String log =
                CALLS.log("timestamp,wait_sec,talk_sec", c -> iso(c.arrival()) + "," + c.waited() + "," + c.service());

        CALLS.assertRead(json(log));
        assertThat(json(log, "--zero-is", "served").get("served").asInt()).isEqualTo(150);
    }

    @Test
    void thoseWhoLeaveACrowdAtOnceHaveBalked() {
        CounterDay day = CounterDay.of(150, 1, 60, 100, 1, 3);
        String log =
                day.log("arrival,departure", c -> iso(c.arrival()) + "," + iso(c.served() ? c.end() : c.arrival()));

        assertThat(json(log).get("balked").asInt()).isEqualTo(day.unserved());
        assertThat(json(log).get("meanTime").asDouble()).isCloseTo(day.mean(Customer::stay), within(1e-6));
    }

    @Test
    void staysOfZeroThatIgnoreTheCrowdNeedTheUser() {
        String log = DAY.log(
                "arrival,departure",
                c -> iso(c.arrival()) + "," + iso(c.end())
                        + (c.id() % 3 == 0
                                ? "\n" + iso(28_800 + 97L * c.id()) + "," + iso(28_800 + 97L * c.id())
                                : ""));

        assertThat(fit(log).refusal()).contains("40 of 160 rows", "--zero-is skip");
        DAY.assertRead(json(log, "--zero-is", "skip"));
        assertThat(json(log, "--zero-is", "hangup").get("hungUp").asInt()).isEqualTo(40);
    }

    @Test
    void aPartThatIsThereTwiceCountsOnce() {
        String log = DAY.log("arrival,start,end", CounterDay::times);

        DAY.assertRead(json(log + new CounterDay(DAY.customers().subList(80, 120)).log("", CounterDay::times)));
        DAY.assertRead(json(log + log));
        assertThat(json(log + log, "--repeats", "keep").get("customers").asInt())
                .isEqualTo(240);
    }

    @Test
    void copiesAreFoundBeyondTheRowsThatAreKeptInFull() {
        CounterDay month = CounterDay.patient(32_000, 4);
        Function<Customer, String> row = c -> c.arrival() + "," + c.end() + ",v" + c.id() % 7;

        month.assertRead(json(month.log("arrival (s),end (s),topic", row)
                + new CounterDay(month.customers().subList(28_000, 32_000)).log("", row)));
    }

    @Test
    void arrivalsAloneMayShareASecondByChance() {
        String busy = CounterDay.of(3_000, 9, 15, 100, 1e9, 1).log("arrival", c -> iso(c.arrival()));
        String quiet = CounterDay.of(300, 9, 200, 100, 1e9, 1).log("arrival", c -> iso(c.arrival()));

        assertThat(json(busy).get("customers").asInt()).isEqualTo(3_000);
        assertThat(doubts(json(busy))).isEmpty();
        assertThat(json(quiet + quiet).get("customers").asLong())
                .isEqualTo(quiet.lines().distinct().count() - 1);
    }

    @Test
    void twinsSideBySideAreCopiesOnlyIfTheyShareAnId() {
        Function<Function<Customer, String>, Function<Customer, String>> twice =
                row -> c -> row.apply(c) + (c.id() % 4 == 0 ? "\n" + row.apply(c) : "");
        String bare = DAY.log("arrival,start,end", twice.apply(CounterDay::times));

        DAY.assertRead(json(DAY.log("ticket,arrival,start,end", twice.apply(c -> c.id() + "," + times(c)))));
        assertThat(fit(bare).refusal()).contains("30 of 150 rows", "--repeats skip", "--repeats keep");
        DAY.assertRead(json(bare, "--repeats", "skip"));
    }

    @Test
    void theLegsOfACallAreOneCustomer() {
        Function<Boolean, String> log = follows -> DAY.log("call_id,arrival,start,end", c -> {
            long cut = c.start() + c.service() / 2;
            Customer first = new Customer(c.id(), c.arrival(), c.start(), cut, true);
            Customer second = new Customer(c.id(), follows ? cut : c.arrival(), cut, c.end(), true);
            return c.id() % 3 == 0 && c.service() > 10
                    ? c.id() + "," + times(first) + "\n" + c.id() + "," + times(second)
                    : c.id() + "," + times(c);
        });

        DAY.assertRead(json(log.apply(true)));
        assertThat(fit(log.apply(false)).refusal()).contains("--id call_id", "--id none");
        DAY.assertRead(json(log.apply(false), "--id", "call_id"));
        assertThat(json(log.apply(false), "--id", "none").get("customers").asInt())
                .isGreaterThan(150);
    }

    @Test
    void aCopyOfASheetIsNoSecondDay(@TempDir Path folder) throws IOException {
        List<Customer> edited = new ArrayList<>(DAY.customers());
        edited.replaceAll(c -> new Customer(c.id(), c.arrival(), c.start(), c.end() + c.id() % 2, true));
        String copy = workbook(
                folder.resolve("copy.xlsx"), DAY, new CounterDay(DAY.customers().subList(0, 90)));
        String draft = workbook(folder.resolve("draft.xlsx"), DAY, new CounterDay(edited));
        String two = workbook(folder.resolve("two.xlsx"), DAY, CounterDay.patient(120, 2));

        DAY.assertRead(Run.of("fit", copy, "--format=json").json());
        assertThat(doubts(Run.of("fit", copy, "--format=json", "--sheet=s0", "--sheet=s1")
                        .json()))
                .singleElement()
                .asString()
                .contains("count twice");
        assertThat(Run.of("fit", draft).refusal()).contains("repeats many customers", "--sheet");
        DAY.assertRead(Run.of("fit", draft, "--format=json", "--sheet=s0").json());
        assertThat(Run.of("fit", two, "--format=json").json().get("customers").asInt())
                .isEqualTo(240);
    }

    private static String workbook(Path file, CounterDay... days) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            for (int i = 0; i < days.length; i++) {
                Worksheet sheet = book.newWorksheet("s" + i);
                sheet.value(0, 0, "arrival");
                sheet.value(0, 1, "departure");
                for (Customer each : days[i].customers()) {
                    sheet.value(each.id(), 0, clock(each.arrival()));
                    sheet.value(each.id(), 1, clock(each.end()));
                }
            }
        }
        return file.toString();
    }
}
