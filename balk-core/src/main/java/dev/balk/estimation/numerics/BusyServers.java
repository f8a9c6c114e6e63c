package dev.balk.estimation.numerics;

/** Fits min(count, servers) to the mean number in service at each count, by least squares over time. */
public final class BusyServers {
    // Sums over the counts below each index, of time times: 1, busy, busy² and (count − busy)².
    private final double[] time;
    private final double[] busy;
    private final double[] squares;
    private final double[] shortfall;
    private final double slack;

    /** A number of servers, and the squared error that it leaves. */
    public record Choice(int servers, double loss) {}

    /**
     * Takes the time at each count, and that time summed over the busy servers.
     *
     * @param attendance the share of the time for which a customer holds a server that is recorded as service
     */
    public BusyServers(double[] times, double[] serverTimes, double attendance, double serviceTime) {
        int size = times.length;
        time = new double[size + 1];
        busy = new double[size + 1];
        squares = new double[size + 1];
        shortfall = new double[size + 1];
        for (int count = 1; count < size; count++) {
            double spent = times[count];
            double mean = spent > 0 ? Math.min(count, serverTimes[count] / spent / attendance) : 0;
            time[count + 1] = time[count] + spent;
            busy[count + 1] = busy[count] + spent * mean;
            squares[count + 1] = squares[count] + spent * mean * mean;
            shortfall[count + 1] = shortfall[count] + spent * (count - mean) * (count - mean);
        }
        slack = Math.max(1e-9 * time[size], Math.min(serviceTime, 0.02 * time[size]));
    }

    /** The fewest servers that fit these counts about as well as any number does. */
    public Choice best(int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int number = 1; number < to; number++) {
            least = Math.min(least, loss(from, to, number));
        }
        int number = 1;
        while (loss(from, to, number) > least + slack) {
            number++;
        }
        return new Choice(number, loss(from, to, number));
    }

    /** The squared error that these servers at each count leave. */
    double loss(int[] servers) {
        double loss = 0;
        for (int count = 1; count < Math.min(servers.length, time.length - 1); count++) {
            loss += loss(count, count + 1, Math.min(count, servers[count]));
        }
        return loss;
    }

    /** The time with at least this many in the system. */
    double timeFrom(int count) {
        return time[time.length - 1] - time[Math.min(count, time.length - 1)];
    }

    /** The time for which servers were held, summed over them. */
    public double exposure() {
        return busy[busy.length - 1];
    }

    private double loss(int from, int to, double number) {
        int full = Math.max(from, (int) number);
        return (shortfall[full] - shortfall[from])
                + (squares[to] - squares[full])
                - 2 * number * (busy[to] - busy[full])
                + number * number * (time[to] - time[full]);
    }
}
