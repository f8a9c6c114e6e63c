package dev.balk.simulation;

import static java.util.Objects.requireNonNull;

import dev.balk.model.DayPart;
import dev.balk.simulation.Facility.Event;
import dev.balk.simulation.StatefulFacility.Setting;
import dev.balk.simulation.line.Customer;
import dev.balk.simulation.states.ServerRules;
import dev.balk.simulation.states.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Follows one queue from day to day, with totals for each period. */
final class DayWatch {
    private static final int BETWEEN_CHECKS = 1 << 14;

    // Equal work can end just as a period does. The completion comes first, however the times were rounded.
    private static final double OVERRUN = 1 + 1e-10;

    private final List<DayPart> periods;
    private final double[] lengths;
    private final List<Setting> settings;
    private final UniformRandomProvider random;
    private final int opening;
    private final Map<ServerRules, Replication> totals = new HashMap<>();
    private @Nullable StatefulFacility facility;

    // Null after closing, which counts in no time average.
    private @Nullable Replication current;
    private long steps;

    DayWatch(List<DayPart> periods, List<Setting> settings, UniformRandomProvider random) {
        this.periods = periods;
        this.settings = settings;
        this.random = random;
        lengths = periods.stream()
                .mapToDouble(period -> OVERRUN * period.length().doubleValue())
                .toArray();
        // The list repeats, so the queue is first known to be empty after the last period that closes.
        int first = periods.size();
        while (first > 0 && !periods.get(first - 1).closes()) {
            first--;
        }
        opening = first;
    }

    /** The count between two days. */
    int count() {
        return facility == null ? 0 : facility.count();
    }

    /** Watches so many more days, and gives the totals of each period over them. */
    List<Replication> watch(long days, Supplier<List<Replication>> blank) {
        List<Replication> each = blank.get();
        for (int i = 0; i < each.size(); i++) {
            totals.put(settings.get(i).rules(), each.get(i));
        }
        for (long day = 0; day < days; day++) {
            for (int i = 0; i < each.size(); i++) {
                int period = (opening + i) % each.size();
                pass(period, each.get(period));
            }
        }
        // The sum of the steps is the same but for rounding, which would show in what is exact.
        for (int i = 0; i < each.size(); i++) {
            each.get(i).time = (double) days * periods.get(i).length().doubleValue();
        }
        return each;
    }

    private void pass(int period, Replication own) {
        Setting setting = settings.get(period);
        StatefulFacility queue = facility;
        long callsBefore = queue == null ? 0 : queue.calls();
        if (queue == null) {
            queue = new StatefulFacility(setting, random, this::leave);
        } else {
            queue.continueIn(setting);
        }
        current = own;
        double left = lengths[period];
        for (Event event = Event.OTHER; event != Event.NONE; ) {
            State state = queue.state();
            event = queue.next(left);
            own.spend(state, queue.elapsed());
            left -= queue.elapsed();
            if (event == Event.JOIN || event == Event.BALK) {
                own.arrivals++;
                own.balks += event == Event.BALK ? 1 : 0;
                own.joined[queue.subject().customers] += event == Event.JOIN ? 1 : 0;
            }
            if (++steps % BETWEEN_CHECKS == 0) {
                setting.work().checkpoint();
                ServerRules.requireFewStates(totals.keySet());
            }
        }
        own.switches += queue.calls() - callsBefore;
        current = null;
        if (periods.get(period).closes()) {
            queue.finish();
        }
        facility = periods.get(period).closes() ? null : queue;
    }

    private void leave(Customer customer) {
        requireNonNull(totals.get(requireNonNull(customer.found).rules)).settle(customer);
        if (current != null && customer.end == Customer.End.SERVED) {
            current.departures++;
        }
    }
}
