package dev.balk.estimation;

/** Fills a tally from a replay. It is apart from the tally so that a fit does not hold on to the visits. */
final class Counter implements Replay.Listener {
    private final Visits visits;
    private final Window window;
    private final Tally tally;
    private double lastArrival = Double.NaN;
    private boolean sittingCounted;
    private boolean begun;

    Counter(Visits visits, Window window, Tally tally) {
        this.visits = visits;
        this.window = window;
        this.tally = tally;
    }

    @Override
    public void elapse(double from, double to, int count, int busy, boolean open) {
        double time = window.overlap(from, to);
        if (time > 0) {
            Tally.Row row = tally.at(count);
            row.time += time;
            row.openTime += open ? time : 0;
            row.serverTime += busy * time;
            row.mostAtStart = Math.max(row.mostAtStart, begun ? busy : 0);
        }
        begun = false;
    }

    @Override
    public void begin(int visit) {
        begun = true;
    }

    @Override
    public void open() {
        sittingCounted = false;
    }

    @Override
    public void arrive(int visit, int count, boolean timed) {
        double arrival = visits.arrival(visit);
        if (!window.contains(arrival)) {
            return;
        }
        tally.sittings += sittingCounted ? 0 : 1;
        sittingCounted = true;
        tally.simultaneous += arrival == lastArrival ? 1 : 0;
        lastArrival = arrival;
        if (timed) {
            tally.at(count).timeArrival();
        }
        byte outcome = visits.outcome(visit);
        if (outcome == Visits.BALKED) {
            tally.at(count).balks++;
            return;
        }
        tally.at(count).joins++;
        tally.at(count + 1);
        tally.stillPresent += outcome == Visits.STILL_PRESENT ? 1 : 0;
        if (outcome == Visits.SERVED) {
            tally.stays.add(visits.stay(visit));
            if (visits.started(visit)) {
                tally.waits.add(visits.start(visit) - arrival);
                tally.services.add(visits.end(visit) - visits.start(visit));
            }
        }
    }

    @Override
    public void leave(int visit, int count, boolean overtakes) {
        if (!window.contains(visits.end(visit))) {
            return;
        }
        if (visits.outcome(visit) == Visits.SERVED) {
            tally.at(count).departures++;
            tally.overtakers += overtakes ? 1 : 0;
        } else {
            tally.at(count).hangUps++;
        }
    }
}
