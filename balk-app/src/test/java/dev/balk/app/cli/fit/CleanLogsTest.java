package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.CounterDay.at;
import static dev.balk.app.cli.fit.CounterDay.clock;
import static dev.balk.app.cli.fit.CounterDay.iso;
import static dev.balk.app.cli.fit.CounterDay.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.fit.CounterDay.Customer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The check raises no false alarm: a sound log passes unchanged, whatever its layout, size, load and clock. */
class CleanLogsTest {
    /** A way to write a customer. A layout that is dated may be shuffled, and may run for days. */
    private record Form(String header, boolean hangUps, boolean dated, Function<Customer, String> row) {}

    private static final List<Form> FORMS = List.of(
            new Form("arrival,start,departure", false, true, CounterDay::times),
            new Form("arrival,departure", false, true, c -> iso(c.arrival()) + "," + iso(c.end())),
            new Form("ticket,in,called,out,lane", false, true, c -> c.id() + "," + times(c) + "," + c.id() % 2),
            new Form("customer_id,arrival,start,end", false, true, c -> c.id() * c.id() % 97 + "," + times(c)),
            new Form(
                    "created,wait_sec,talk_sec,exported,score",
                    false,
                    true,
                    c -> iso(c.arrival()) + "," + c.waited() + "," + c.service() + "," + iso(999_999) + ","
                            + c.id() % 5),
            new Form(
                    "arrival (s),stay (s),logged at",
                    false,
                    true,
                    c -> (c.arrival() - 28_000) + "," + c.stay() + "," + iso(c.end())),
            new Form(
                    "arrival (s),wait (s),service (s),born",
                    false,
                    true,
                    c -> (c.arrival() - 28_000) + "," + c.waited() + "," + c.service() + ","
                            + iso(-7_919L * (c.id() * c.id() % 9_973))),
            new Form(
                    "check-in,begin,finish",
                    false,
                    false,
                    c -> clock(c.arrival()) + "," + clock(c.start()) + "," + clock(c.end())),
            new Form(
                    "date,time,wait (s),duration (s),agent_id",
                    false,
                    false,
                    c -> at(c.arrival(), "yyyy-MM-dd,H:mm:ss") + "," + c.waited() + "," + c.service() + ","
                            + c.id() % 40),
            new Form(
                    "call_id,received,answered,ended",
                    true,
                    true,
                    c -> "c" + c.id() + "," + iso(c.arrival()) + "," + (c.served() ? iso(c.start()) : "") + ","
                            + iso(c.end())),
            new Form(
                    "timestamp,queue_sec,talk_sec,outcome",
                    true,
                    true,
                    c -> iso(c.arrival()) + "," + c.waited() + "," + c.service() + ","
                            + (c.served() ? "answered" : "abandoned")));

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("logs", 8 * FORMS.size()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSoundLogIsReadAsItStands(int seed) {
        Random random = new Random(7_919L * seed + 1);
        Form form = FORMS.get(seed % FORMS.size());
        int servers = List.of(1, 1, 2, 5, 20).get(random.nextInt(5));
        double service = List.of(100, 240, 900).get(random.nextInt(3));
        double gap = service / servers / (0.3 + 0.8 * random.nextDouble());
        int size = List.of(15, 40, 150, 400).get(random.nextInt(4));
        size = form.dated() ? size : (int) Math.min(size, 25_000 / gap);
        long tick = random.nextInt(3) == 0 ? 60 : 1;
        double patience = form.hangUps() ? 2 * service : Double.POSITIVE_INFINITY;
        List<Customer> customers =
                new ArrayList<>(CounterDay.of(size, servers, gap, service, patience, seed).customers().stream()
                        .map(each -> each.onClock(tick))
                        .toList());
        if (form.dated() && random.nextInt(3) == 0) {
            Collections.shuffle(customers, random);
        }
        CounterDay day = new CounterDay(customers);

        JsonNode fit = Logs.json(day.log(form.header(), form.row()), "--keep-outliers");

        day.assertRead(fit);
        assertThat(fit.get("skipped")).isEmpty();
        assertThat(CounterDay.doubts(fit)).isEmpty();
    }
}
