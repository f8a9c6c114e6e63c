package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Customers at a counter, simulated apart from Balk, to be written down in many ways. Times are whole seconds. */
record CounterDay(List<Customer> customers) {
    private static final LocalDateTime MIDNIGHT = LocalDateTime.of(2024, 3, 14, 0, 0);

    /** One who was not served has their end as their start. */
    record Customer(int id, long arrival, long start, long end, boolean served) {
        long waited() {
            return start - arrival;
        }

        long service() {
            return end - start;
        }

        long stay() {
            return end - arrival;
        }

        Customer onClock(long tick) {
            return new Customer(id, arrival / tick * tick, start / tick * tick, end / tick * tick, served);
        }
    }

    /** Two servers at a load of 0.85, and nobody leaves. */
    static CounterDay patient(int size, long seed) {
        return of(size, 2, 100, 170, Double.POSITIVE_INFINITY, seed);
    }

    /** The same, with about a fifth hanging up. */
    static CounterDay impatient(int size, long seed) {
        return of(size, 2, 100, 170, 300, seed);
    }

    static CounterDay of(int size, int servers, double gap, double service, double patience, long seed) {
        Random random = new Random(seed);
        PriorityQueue<Long> free = new PriorityQueue<>(Collections.nCopies(servers, 0L));
        List<Customer> customers = new ArrayList<>();
        double time = 8 * 3_600;
        for (int id = 1; id <= size; id++) {
            time += gap * random.nextExponential();
            long arrival = (long) time;
            long start = Math.max(arrival, free.element());
            double bears = 1 + patience * random.nextExponential();
            if (start - arrival > bears) {
                customers.add(new Customer(id, arrival, arrival + (long) bears, arrival + (long) bears, false));
            } else {
                long end = start + 1 + (long) (service * random.nextExponential());
                free.remove();
                free.add(end);
                customers.add(new Customer(id, arrival, start, end, true));
            }
        }
        return new CounterDay(customers);
    }

    static String at(long seconds, String pattern) {
        return DateTimeFormatter.ofPattern(pattern).format(MIDNIGHT.plusSeconds(seconds));
    }

    static String iso(long seconds) {
        return at(seconds, "yyyy-MM-dd HH:mm:ss");
    }

    static String clock(long seconds) {
        return at(seconds, "H:mm:ss");
    }

    static String times(Customer each) {
        return iso(each.arrival) + "," + iso(each.start) + "," + iso(each.end);
    }

    String log(String header, Function<Customer, String> row) {
        return customers.stream().map(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    int unserved() {
        return (int) customers.stream().filter(each -> !each.served).count();
    }

    double mean(ToLongFunction<Customer> value) {
        return customers.stream()
                .filter(Customer::served)
                .mapToLong(value)
                .average()
                .orElseThrow();
    }

    /** Checks the counts and the mean stay, and the mean wait if the fit has one. */
    void assertRead(JsonNode fit) {
        assertThat(fit.get("customers").asInt()).isEqualTo(customers.size());
        assertThat(fit.get("hungUp").asInt()).isEqualTo(unserved());
        assertThat(fit.get("meanTime").asDouble()).isCloseTo(mean(Customer::stay), within(1e-6));
        if (!fit.get("meanWait").isNull()) {
            assertThat(fit.get("meanWait").asDouble()).isCloseTo(mean(Customer::waited), within(1e-6));
        }
    }

    static List<String> doubts(JsonNode fit) {
        return fit.get("warnings")
                .valueStream()
                .filter(each -> each.get("kind").asString().equals("doubtfulReading"))
                .map(each -> each.get("message").asString())
                .toList();
    }
}
