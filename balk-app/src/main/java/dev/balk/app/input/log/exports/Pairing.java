package dev.balk.app.input.log.exports;

import dev.balk.app.input.log.exports.EventStore.Fate;
import dev.balk.app.input.log.exports.TimeOrder.Timed;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes visits of one id's events in one queue, and gives each event its fate. */
final class Pairing {
    private final EventStore store;
    private final Groups groups;
    private final List<Timed> unknown = new ArrayList<>();

    private @Nullable Timed arrival;
    private @Nullable Timed start;
    // A start that comes before its arrival, by the clocks of two machines.
    private @Nullable Timed early;
    private boolean anyEnded;
    private boolean lastWhole;
    private int overlapping;

    /** The ends that were left over after an id had arrived twice, as when two customers have it at once. */
    private int clashes;

    Pairing(EventStore store, Groups groups) {
        this.store = store;
        this.groups = groups;
    }

    int clashes() {
        return clashes;
    }

    /** The events are in order of time, and then of kind. */
    void pair(List<Timed> events) {
        arrival = null;
        start = null;
        early = null;
        anyEnded = false;
        lastWhole = false;
        overlapping = 0;
        List<Timed> instant = new ArrayList<>();
        for (Timed event : events) {
            store.link(event.event(), EventStore.NONE);
            if (!instant.isEmpty() && instant.get(0).time() != event.time()) {
                takeAll(instant);
            }
            if (instant.stream().anyMatch(each -> store.word(each.event()) == store.word(event.event()))) {
                store.fate(event.event(), Fate.REPEAT);
            } else {
                instant.add(event);
            }
        }
        takeAll(instant);
        if (arrival != null) {
            close(arrival, Fate.UNFINISHED, null);
        }
        settleUnknown();
    }

    // An id may end one visit and begin the next at the same instant.
    private void takeAll(List<Timed> instant) {
        if (arrival != null && instant.size() > 1 && instant.get(0).kind() == EventKind.ARRIVE) {
            Timed end = instant.stream()
                    .filter(each -> each.kind().closes())
                    .findFirst()
                    .orElse(null);
            if (end != null) {
                instant.remove(end);
                take(end);
            }
        }
        instant.forEach(this::take);
        instant.clear();
    }

    private void take(Timed event) {
        Timed open = arrival;
        store.fate(event.event(), Fate.PART);
        if (event.kind() == EventKind.UNKNOWN) {
            unknown.add(event);
        } else if (event.kind() == EventKind.ARRIVE) {
            arrive(event, open);
        } else if (open == null) {
            stray(event);
        } else if (event.kind() == EventKind.START) {
            start = start == null ? event : start;
            groups.fill(open.event(), event.event());
        } else {
            end(open, event);
        }
    }

    private void arrive(Timed event, @Nullable Timed open) {
        if (open != null && start == null && store.word(open.event()) != store.word(event.event())) {
            // As in "created" and then "queued".
            groups.fill(open.event(), event.event());
            return;
        }
        if (open != null) {
            close(open, Fate.ARRIVES_AGAIN, null);
            overlapping++;
        }
        if (anyEnded) {
            settleUnknown();
        }
        arrival = event;
    }

    private void stray(Timed event) {
        if (event.kind() == EventKind.BALK) {
            store.fate(event.event(), Fate.BALKED);
            return;
        }
        early = event.kind() == EventKind.START && !anyEnded ? event : null;
        store.fate(event.event(), anyEnded ? Fate.AFTER_END : Fate.NO_ARRIVAL);
        if (overlapping > 0 && event.kind().closes()) {
            overlapping--;
            clashes++;
        }
    }

    private void end(Timed open, Timed event) {
        if (start == null && early != null && event.kind() != EventKind.ABANDON && event.kind() != EventKind.BALK) {
            start = early;
            store.fate(start.event(), Fate.PART);
        }
        groups.fill(open.event(), event.event());
        Fate fate = start != null
                ? Fate.SERVED
                : switch (event.kind()) {
                    case COMPLETE -> Fate.SERVED;
                    case ABANDON -> Fate.HUNG_UP;
                    case BALK -> Fate.BALKED;
                    default -> Fate.LEFT;
                };
        close(open, fate, event);
    }

    private void close(Timed open, Fate fate, @Nullable Timed end) {
        int last = end == null ? EventStore.NONE : end.event();
        store.fate(open.event(), fate);
        store.link(open.event(), start == null ? last : start.event());
        if (start != null) {
            store.link(start.event(), last);
        }
        lastWhole = end != null && (start != null || fate == Fate.HUNG_UP || fate == Fate.BALKED);
        anyEnded = true;
        arrival = null;
        start = null;
        early = null;
    }

    // A word that is not known does no harm in a visit that has all its events without it.
    private void settleUnknown() {
        unknown.forEach(event -> store.fate(event.event(), lastWhole ? Fate.PART : Fate.UNKNOWN));
        unknown.clear();
    }
}
