package dev.balk.estimation.days;

import java.util.List;
import java.util.OptionalDouble;

/** The totals of one stretch of time, or of several together. Visits and reported totals both come to this. */
final class Tally {
    /** A mean, as a sum and its weight. */
    static final class Sum {
        double total;
        double weight;

        void add(double value, double count) {
            total += value * count;
            weight += count;
        }

        void add(Sum other) {
            total += other.total;
            weight += other.weight;
        }

        OptionalDouble mean() {
            return weight > 0 ? OptionalDouble.of(total / weight) : OptionalDouble.empty();
        }
    }

    final double from;
    final double to;
    /** The day of its opening, and its first minute counted from that day's midnight. */
    final long day;

    final int minute;

    /** The time in which it was open and observed. */
    double time;
    /** The part of that time in which those who came would have balked unrecorded. */
    double deterred;

    double arrivals;
    double served;
    double hungUp;
    /** The most in service at once, as a service started. */
    int peak;

    double serviceSquares;
    final Sum lost = new Sum();
    /** Of all who joined, or of the answered if no more is known. So is the stay. */
    final Sum wait = new Sum();

    final Sum stay = new Sum();
    final Sum waitOfServed = new Sum();
    final Sum service = new Sum();
    /** Over the time in which they can be told. */
    final Sum servers = new Sum();
    /** Those seen in service while others wait behind a backlog, or for the servers to open. */
    final Sum serversInBacklog = new Sum();

    Tally(double from, double to, long day, int minute) {
        this.from = from;
        this.to = to;
        this.day = day;
        this.minute = minute;
    }

    static Tally of(List<Tally> parts) {
        Tally all = parts.isEmpty()
                ? new Tally(0, 0, 0, 0)
                : new Tally(parts.get(0).from, parts.get(parts.size() - 1).to, parts.get(0).day, parts.get(0).minute);
        for (Tally part : parts) {
            all.time += part.time;
            all.deterred += part.deterred;
            all.arrivals += part.arrivals;
            all.served += part.served;
            all.hungUp += part.hungUp;
            all.peak = Math.max(all.peak, part.peak);
            all.serviceSquares += part.serviceSquares;
            all.lost.add(part.lost);
            all.wait.add(part.wait);
            all.stay.add(part.stay);
            all.waitOfServed.add(part.waitOfServed);
            all.service.add(part.service);
            all.servers.add(part.servers);
            all.serversInBacklog.add(part.serversInBacklog);
        }
        return all;
    }

    /** The time in which an arrival would have been recorded. */
    double exposure() {
        return time - deterred > 1e-9 * time ? time - deterred : time;
    }

    double rate() {
        return arrivals / exposure();
    }
}
