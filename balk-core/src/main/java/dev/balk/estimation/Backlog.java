package dev.balk.estimation;

import dev.balk.estimation.OrderedVisits.Sitting;
import dev.balk.estimation.numerics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds sittings at whose start customers wait though a server seems free. Either others are ahead whom the record does not
 * hold, or the servers have not opened. Until that is over, the count is not the queue's.
 */
final class Backlog {
    // After this many mean services, those who were in service unseen have left.
    private static final double SERVICES = 8;
    // Walking up, or a telephone that rings, makes a wait that is seldom this many times its mean.
    private static final double UNUSUAL = 4;
    // The chance of so long a service is about one in 1,000.
    private static final double LONG_SERVICE = 7;
    private static final int FEWEST = 3;
    private static final int SAMPLE = 20_000;

    private final OrderedVisits ordered;
    private final Visits visits;
    private final Moments services = new Moments();
    // Of those who came after a sitting's first departure, and found nobody there or nobody waiting.
    private final Moments waitsAlone = new Moments();
    private final Moments staysAlone = new Moments();
    private final Moments waitsInFront = new Moments();
    // The time from each departure, or the arrival if that is later, to the next. With one server it is a service.
    private final Moments turns = new Moments();
    private int served;
    private int overtakers;

    private Backlog(OrderedVisits ordered) {
        this.ordered = ordered;
        visits = ordered.visits();
        ordered.sittings().forEach(this::survey);
    }

    /** For each sitting, the time of the last event at which its count is unknown, or −∞. */
    static double[] ends(OrderedVisits ordered) {
        Backlog backlog = new Backlog(ordered);
        if (2 * backlog.services.count() <= backlog.served) {
            return ordered.sittings().stream()
                    .mapToDouble(backlog::withoutStarts)
                    .toArray();
        }
        int servers = backlog.servers();
        return ordered.sittings().stream()
                .mapToDouble(sitting -> backlog.withStarts(sitting, servers))
                .toArray();
    }

    /** The time from the start of each sitting to such an end. */
    static Window during(OrderedVisits ordered, double[] ends) {
        List<Window> windows = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            int first = ordered.visitAt(ordered.sittings().get(i).from());
            if (ordered.visits().arrival(first) < ends[i]) {
                windows.add(Window.between(ordered.visits().arrival(first), ends[i]));
            }
        }
        return Window.union(windows);
    }

    private void survey(Sitting sitting) {
        double lastStart = Double.NaN;
        double lastEnd = Double.NaN;
        for (int at = sitting.from(); at < sitting.to() && served < 10 * SAMPLE; at++) {
            int visit = ordered.visitAt(at);
            if (!visits.served(visit)) {
                continue;
            }
            served++;
            double arrival = visits.arrival(visit);
            double end = visits.end(visit);
            if (arrival >= lastEnd) {
                staysAlone.add(end - arrival);
            }
            if (end >= lastEnd) {
                turns.add(end - Math.max(arrival, lastEnd));
            }
            overtakers += end < lastEnd ? 1 : 0;
            if (visits.started(visit)) {
                services.add(end - visits.start(visit));
                if (arrival >= lastStart) {
                    (arrival >= lastEnd ? waitsAlone : waitsInFront).add(waited(visit));
                }
                lastStart = lastStart > visits.start(visit) ? lastStart : visits.start(visit);
            }
            lastEnd = lastEnd > end ? lastEnd : end;
        }
    }

    private double waited(int visit) {
        return visits.start(visit) - visits.arrival(visit);
    }

    /** Roughly how many serve while customers wait. The middle of a service is clear of any overlap from hand timing. */
    private int servers() {
        int[] sample = IntStream.range(0, ordered.size())
                .map(ordered::visitAt)
                .filter(visit -> visits.served(visit) && visits.started(visit))
                .limit(SAMPLE)
                .toArray();
        double[] starts =
                Arrays.stream(sample).mapToDouble(visits::start).sorted().toArray();
        double[] ends = Arrays.stream(sample).mapToDouble(visits::end).sorted().toArray();
        int[] busy = Arrays.stream(sample)
                .filter(visit -> waited(visit) > 0)
                .mapToDouble(visit -> (visits.start(visit) + visits.end(visit)) / 2)
                .mapToInt(middle -> upTo(starts, middle) - upTo(ends, middle))
                .sorted()
                .toArray();
        return busy.length == 0 ? 1 : Math.max(1, busy[3 * (busy.length - 1) / 4]);
    }

    private static int upTo(double[] sorted, double time) {
        int at = Arrays.binarySearch(sorted, Math.nextUp(time));
        return at < 0 ? -at - 1 : at;
    }

    // One who has waited takes over from somebody. If they raise the number in service instead, that somebody is
    // unseen.
    private double withStarts(Sitting sitting, int servers) {
        double service = services.mean().orElseThrow();
        double unusual = Math.max(
                service / (2 * servers),
                waitsAlone.count() >= FEWEST
                        ? UNUSUAL * waitsAlone.mean().orElseThrow()
                        : Math.min(service, waitsInFront.mean().orElse(0)));
        List<Integer> early = new ArrayList<>();
        Set<Double> arrivals = new HashSet<>();
        double firstStart = Double.POSITIVE_INFINITY;
        for (int at = sitting.from(); at < sitting.to(); at++) {
            int visit = ordered.visitAt(at);
            if (visits.arrival(visit) > firstStart + SERVICES * service) {
                break;
            }
            arrivals.add(visits.arrival(visit));
            early.add(visit);
            firstStart = visits.started(visit) ? Math.min(firstStart, visits.start(visit)) : firstStart;
        }
        double end = Double.NEGATIVE_INFINITY;
        for (int visit : early) {
            double left = Math.min(firstStart, visits.end(visit));
            if (visits.served(visit) && !visits.started(visit) && visits.arrival(visit) <= firstStart) {
                // This one may be who the others waited for.
                return Double.NEGATIVE_INFINITY;
            }
            end = visits.hungUp(visit) && left - visits.arrival(visit) > unusual ? Math.max(end, left) : end;
        }
        early.removeIf(visit -> !visits.started(visit));
        early.sort(Comparator.comparingDouble(visits::start));
        PriorityQueue<Double> busy = new PriorityQueue<>();
        int most = 0;
        for (int visit : early) {
            double start = visits.start(visit);
            while (!busy.isEmpty() && busy.element() <= start) {
                busy.remove();
            }
            busy.add(visits.served(visit) ? visits.end(visit) : Double.POSITIVE_INFINITY);
            if (busy.size() > most && start <= firstStart + SERVICES * service) {
                most = busy.size();
                boolean found = end > Double.NEGATIVE_INFINITY && servers > 1;
                // An arrival that calls a standby server explains such a start too.
                boolean called = most > 1 && arrivals.contains(start);
                end = waited(visit) > unusual && !called && (most <= servers || found) ? start : end;
            }
        }
        return end;
    }

    // All that shows is a first departure that comes far too late.
    private double withoutStarts(Sitting sitting) {
        Moments service = overtakers == 0 ? turns : staysAlone;
        double first = Double.POSITIVE_INFINITY;
        double opened = Double.POSITIVE_INFINITY;
        for (int at = sitting.from(); at < sitting.to() && visits.arrival(ordered.visitAt(at)) < first; at++) {
            int visit = ordered.visitAt(at);
            if (visits.served(visit)) {
                first = Math.min(first, visits.end(visit));
                opened = Math.min(opened, visits.arrival(visit));
            }
        }
        double longest = (LONG_SERVICE + Math.log(ordered.sittings().size()))
                * service.mean().orElse(0);
        return service.count() >= 3 * FEWEST && longest > 0 && first - opened > longest
                ? first
                : Double.NEGATIVE_INFINITY;
    }
}
