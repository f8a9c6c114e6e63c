package dev.balk.estimation.days;

import dev.balk.Estimate;
import dev.balk.estimation.days.Diary.Slot;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** One period of the day, over all the days on which it was open. It is immutable. */
public final class FittedPeriod {
    /** The servers of a period, as a mean and as the model has them. */
    record Staff(double mean, int servers, ServerEvidence evidence) {
        static final Staff UNKNOWN = new Staff(0, 0, ServerEvidence.UNKNOWN);

        static Staff of(double mean, ServerEvidence evidence) {
            return new Staff(mean, (int) Math.max(1, Math.min(1e9, Math.floor(mean + 0.5))), evidence);
        }
    }

    final Slot slot;
    final Tally tally;
    private final boolean closes;
    private final Staff staff;
    private final Optional<Estimate> serviceTime;
    private final boolean ownServiceTime;

    FittedPeriod(
            Slot slot,
            boolean closes,
            Tally tally,
            Staff staff,
            Optional<Estimate> serviceTime,
            boolean ownServiceTime) {
        this.slot = slot;
        this.closes = closes;
        this.tally = tally;
        this.staff = staff;
        this.serviceTime = serviceTime;
        this.ownServiceTime = ownServiceTime;
    }

    /** When it starts, from the midnight before the day opens. In an overnight opening that passes 24 hours. */
    public Duration from() {
        return Duration.ofMinutes(slot.from());
    }

    /** When it ends, in the same way. */
    public Duration to() {
        return Duration.ofMinutes(slot.to());
    }

    /** Whether the doors close at its end. */
    public boolean closes() {
        return closes;
    }

    /** The time in which an arrival would have been recorded, over all days. */
    public double time() {
        return tally.exposure();
    }

    /** How many came in that {@link #time}. */
    public double arrivals() {
        return tally.arrivals;
    }

    /** The arrival rate, with an exact Poisson interval. It may be 0. */
    public Estimate arrivalRate() {
        return Totals.Row.of(0, time(), arrivals()).arrivalRate();
    }

    /** The servers on duty in the model. Empty if the record does not show them. */
    public OptionalInt servers() {
        return meanServers().isEmpty() ? OptionalInt.empty() : OptionalInt.of(staff.servers());
    }

    /** The same before it was rounded. */
    public OptionalDouble meanServers() {
        return staff.evidence() == ServerEvidence.UNKNOWN ? OptionalDouble.empty() : OptionalDouble.of(staff.mean());
    }

    /** Where the servers come from. */
    public ServerEvidence serverEvidence() {
        return staff.evidence();
    }

    /** The mean time of a service in the model. Empty if the record does not show it. */
    public Optional<Estimate> serviceTime() {
        return serviceTime;
    }

    /** Whether its service time differs from the one that the other periods share. */
    public boolean hasOwnServiceTime() {
        return ownServiceTime;
    }

    /** The observed mean wait of those who were served. */
    public OptionalDouble meanWait() {
        return tally.waitOfServed.mean();
    }

    /** The observed mean length of a service. */
    public OptionalDouble meanService() {
        return tally.service.mean();
    }

    /** The observed share who balked or hung up. */
    public OptionalDouble lostFraction() {
        return tally.lost.mean().stream().map(share -> Math.max(0, share)).findFirst();
    }

    @Override
    public String toString() {
        return from() + " to " + to() + ": rate " + tally.rate() + ", servers " + meanServers();
    }
}
