package dev.balk.estimation.days;

import static dev.balk.estimation.days.WallClock.DAY;

import java.util.function.IntPredicate;

/**
 * The usual hours of a queue, in minutes from the midnight before it opens. An overnight one closes past 1,440.
 *
 * @param turns the minute at which one day gives way to the next, which may be negative
 */
record OpeningHours(int opens, int closes, int turns) {
    static final OpeningHours ALWAYS = new OpeningHours(0, DAY, 0);

    /** Opening times are round, so the roundest that the arrivals allow is taken. */
    static final int[] ROUND = {60, 30, 15, 5};

    /** Nobody comes where this many are expected once in 20,000 times. */
    static final double MISSED_WHILE_CLOSED = 10;

    /** The same, once in 150 times. */
    static final double MISSED_AT_EDGE = 5;

    // A shorter silence becomes periods without arrivals, which is right whether or not the doors were open.
    private static final int SHORTEST_NIGHT = 4 * 60;

    /**
     * The night is the longest time of day at which nobody ever came, if that is no mere lull.
     *
     * @param arrivals at each minute of the day, over all days; not all 0
     * @param observed whether a minute of the day is in the record on any day
     */
    static OpeningHours of(double[] arrivals, IntPredicate observed) {
        int nightFrom = 0;
        int night = 0;
        int run = 0;
        boolean unobserved = false;
        boolean runUnobserved = false;
        for (int minute = 0; minute <= 2 * DAY; minute++) {
            if (arrivals[minute % DAY] == 0) {
                run++;
                runUnobserved |= !observed.test(minute % DAY);
                continue;
            }
            if (runUnobserved == unobserved ? run > night : runUnobserved) {
                night = run;
                nightFrom = minute - run;
                unobserved = runUnobserved;
            }
            run = 0;
            runUnobserved = false;
        }
        int first = nightFrom + night;
        // A lull is judged by the quieter of the hours beside it, since demand fades into it.
        double beside = Math.min(sum(arrivals, nightFrom - 60, nightFrom), sum(arrivals, first, first + 60));
        if (!unobserved && (night < SHORTEST_NIGHT || beside * night / 60 < MISSED_WHILE_CLOSED)) {
            return ALWAYS;
        }
        int opens = rounded(arrivals, observed, first, -1);
        int length = rounded(arrivals, observed, nightFrom, 1) + DAY - opens;
        if (length >= DAY) {
            opens = first;
            length = DAY - night;
        }
        opens = Math.floorMod(opens, DAY);
        return new OpeningHours(opens, opens + length, opens + length <= DAY ? 0 : opens - (DAY - length) / 2);
    }

    /** Moves an edge outwards to a round time, unless the arrivals next to it would hardly have left that much empty. */
    private static int rounded(double[] arrivals, IntPredicate observed, int edge, int outwards) {
        for (int step : ROUND) {
            int empty = Math.floorMod(-outwards * edge, step);
            int inner = edge - outwards * (step - empty);
            double came = sum(arrivals, Math.min(edge, inner), Math.max(edge, inner));
            if (came * Math.log((double) step / (step - empty)) < MISSED_AT_EDGE) {
                int at = edge;
                while (at != edge + outwards * empty && observed.test(Math.floorMod(outwards < 0 ? at - 1 : at, DAY))) {
                    at += outwards;
                }
                return at;
            }
        }
        return edge;
    }

    private static double sum(double[] arrivals, int from, int to) {
        double sum = 0;
        for (int minute = from; minute < to; minute++) {
            sum += arrivals[Math.floorMod(minute, DAY)];
        }
        return sum;
    }

    long dayOf(long minute) {
        return Math.floorDiv(minute - turns, DAY);
    }
}
