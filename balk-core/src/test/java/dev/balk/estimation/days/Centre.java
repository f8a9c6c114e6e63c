package dev.balk.estimation.days;

import dev.balk.estimation.Visits;
import dev.balk.estimation.days.Totals.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A call centre's days, simulated with no code of the library. Times are in seconds, and rates for each hour. */
final class Centre {
    static final double HOUR = 3_600;
    static final double DAY = 24 * HOUR;

    /** The start is NaN for one who hung up, and the end too for one who balked. */
    record Call(double arrival, double start, double end) {
        boolean served() {
            return !Double.isNaN(start);
        }
    }

    final double[] rates;
    final int[] agents;
    double opens = 8;
    IntToDoubleFunction service = hour -> 180;
    double serviceVariation = 1;
    double patience = Double.POSITIVE_INFINITY;
    double ring;
    int balkAt = Integer.MAX_VALUE;
    IntToDoubleFunction demandOnDay = day -> 1;

    Centre(double[] rates, int[] agents) {
        this.rates = rates;
        this.agents = agents;
    }

    static Centre bank() {
        Centre bank = new Centre(new double[] {40, 90, 130, 140, 100, 70}, new int[] {3, 6, 7, 8, 6, 4});
        bank.patience = 240;
        return bank;
    }

    List<Call> run(int days, long seed) {
        Random random = new Random(seed);
        List<Call> calls = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            day(day * DAY + opens * HOUR, demandOnDay.applyAsDouble(day), random, calls);
        }
        return calls;
    }

    private void day(double opening, double demand, Random random, List<Call> calls) {
        // A time, and the change in the busy agents; a 1 is an arrival.
        PriorityQueue<double[]> events = new PriorityQueue<>((one, other) -> Double.compare(one[0], other[0]));
        for (int hour = 0; hour < rates.length; hour++) {
            events.add(new double[] {hour * HOUR, 0});
            double gap = HOUR / rates[hour] / demand;
            for (double at = gap * random.nextExponential(); at < HOUR; at += gap * random.nextExponential()) {
                events.add(new double[] {hour * HOUR + at, 1});
            }
        }
        Deque<double[]> line = new ArrayDeque<>();
        int busy = 0;
        while (!events.isEmpty()) {
            double[] event = events.remove();
            double now = event[0];
            int hour = Math.min(rates.length - 1, (int) (now / HOUR));
            line.removeIf(
                    each -> each[1] < now && calls.add(new Call(opening + each[0], Double.NaN, opening + each[1])));
            if (event[1] < 0) {
                busy--;
            } else if (event[1] > 0 && busy + line.size() >= balkAt) {
                calls.add(new Call(opening + now, Double.NaN, Double.NaN));
            } else if (event[1] > 0) {
                line.add(new double[] {now, now + patience * random.nextExponential()});
            }
            for (; !line.isEmpty() && busy < agents[hour]; busy++) {
                double start = now + ring * (0.4 + 0.6 * random.nextDouble());
                double end = start + service.applyAsDouble(hour) * work(random);
                calls.add(new Call(opening + line.remove()[0], opening + start, opening + end));
                events.add(new double[] {end, -1});
            }
        }
    }

    private double work(Random random) {
        double variance = Math.log1p(serviceVariation * serviceVariation);
        return serviceVariation == 1
                ? random.nextExponential()
                : Math.exp(random.nextGaussian() * Math.sqrt(variance) - variance / 2);
    }

    static Visits visits(List<Call> calls) {
        Visits.Builder visits = Visits.builder();
        for (Call call : calls) {
            if (call.served()) {
                visits.served(call.arrival(), call.start(), call.end());
            } else if (Double.isNaN(call.end())) {
                visits.balked(call.arrival());
            } else {
                visits.hungUp(call.arrival(), call.end());
            }
        }
        return visits.build();
    }

    /** Half hours as a report has them, with the wait of the answered alone. */
    Totals totals(List<Call> calls, boolean withAgents) {
        Map<Long, List<Call>> byHalfHour = new TreeMap<>();
        calls.forEach(call -> byHalfHour
                .computeIfAbsent((long) (call.arrival() / 1_800), key -> new ArrayList<>())
                .add(call));
        List<Row> rows = new ArrayList<>();
        byHalfHour.forEach((half, offered) -> {
            List<Call> served = offered.stream().filter(Call::served).toList();
            Row row = Row.of(half * 1_800.0, (half + 1) * 1_800.0, offered.size())
                    .withAnswered(served.size())
                    .withMeanWait(served.stream()
                            .mapToDouble(call -> call.start() - call.arrival())
                            .average()
                            .orElse(0))
                    .withMeanService(served.stream()
                            .mapToDouble(call -> call.end() - call.start())
                            .average()
                            .orElse(0));
            rows.add(withAgents ? row.withAgents(agents[Math.floorMod(half / 2 - (long) opens, 24)]) : row);
        });
        return Totals.of(rows);
    }
}
