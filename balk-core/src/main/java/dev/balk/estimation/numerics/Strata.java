package dev.balk.estimation.numerics;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The service at each count, apart for each of some blocks of time, such as the hours of the day. Queues are long at some
 * hours and short at others, so whatever changes with the hour seems to change with the count. Within a block it does not.
 */
public final class Strata {
    // The time with somebody waiting, in services, that shows a block's servers to be all there were.
    private static final double WAITING_SERVICES = 5;

    private final Block[] blocks;

    private static final class Block {
        double[] time = new double[2];
        double[] serverTime = new double[2];
        int[] departures = new int[2];

        Block reaching(int count) {
            if (count >= time.length) {
                int size = count + 1 + count / 4;
                time = Arrays.copyOf(time, size);
                serverTime = Arrays.copyOf(serverTime, size);
                departures = Arrays.copyOf(departures, size);
            }
            return this;
        }
    }

    /**
     * One number of servers for each block.
     *
     * @param loss the squared error that they leave
     * @param mean over the time in which anybody is there
     * @param fewest of the blocks in which customers waited, as is {@code most}
     */
    public record Roster(double loss, double mean, int fewest, int most) {}

    public Strata(int size) {
        blocks = IntStream.range(0, size).mapToObj(i -> new Block()).toArray(Block[]::new);
    }

    public void elapse(int block, int count, int busy, double time) {
        Block own = blocks[block].reaching(count);
        own.time[count] += time;
        own.serverTime[count] += busy * time;
    }

    public void depart(int block, int count) {
        blocks[block].reaching(count).departures[count]++;
    }

    public Roster roster(double attendance, double serviceTime) {
        double loss = 0;
        double time = 0;
        double serverTime = 0;
        IntSummaryStatistics shown = new IntSummaryStatistics();
        for (Block block : blocks) {
            BusyServers busy = new BusyServers(block.time, block.serverTime, attendance, serviceTime);
            BusyServers.Choice choice = busy.best(1, block.time.length);
            loss += choice.loss();
            time += busy.timeFrom(1);
            serverTime += busy.timeFrom(1) * choice.servers();
            if (busy.timeFrom(choice.servers() + 1) * choice.servers() > WAITING_SERVICES * serviceTime) {
                shown.accept(choice.servers());
            }
        }
        int mean = (int) Math.round(serverTime / time);
        boolean any = shown.getCount() > 0;
        return new Roster(loss, serverTime / time, any ? shown.getMin() : mean, any ? shown.getMax() : mean);
    }

    /** The squared error of servers that follow the count, comparable with that of a {@link Roster}. */
    public double loss(int[] servers, double attendance) {
        return Arrays.stream(blocks)
                .mapToDouble(block -> new BusyServers(block.time, block.serverTime, attendance, 0).loss(servers))
                .sum();
    }

    /**
     * Whether the blocks explain most of a step in the rate, between the counts from {@code from} and those from {@code edge}
     * up to {@code to}. The step within blocks is that of Mantel and Haenszel, JNCI 22 (1959), doi:10.1093/jnci/22.4.719.
     */
    public boolean explain(double step, int from, int edge, int to, int[] servers) {
        double upper = 0;
        double lower = 0;
        double variance = 0;
        for (Block block : blocks) {
            double[] time = new double[2];
            double[] departures = new double[2];
            for (int count = from; count < Math.min(to, block.time.length); count++) {
                int side = count < edge ? 0 : 1;
                time[side] += block.time[count] * Math.min(count, servers[count]);
                departures[side] += block.departures[count];
            }
            double all = time[0] + time[1];
            if (all > 0) {
                upper += departures[1] * time[0] / all;
                lower += departures[0] * time[1] / all;
                variance += (departures[0] + departures[1]) * time[0] * time[1] / (all * all);
            }
        }
        double explained = Math.log(step / (upper / lower)) * Math.signum(step - 1);
        return explained > Math.abs(Math.log(step)) / 2 && explained > 2 * Math.sqrt(variance / (upper * lower));
    }
}
