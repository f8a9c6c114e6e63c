package dev.balk.estimation.days;

/**
 * The steady waits of the M/M/c+M queue of Palm, with the wait of the answered apart, which reports give and the
 * library's measures do not.
 *
 * @param ofAll the mean wait of all, which is infinite in an overload that nobody leaves
 */
record ErlangA(double ofAll, double ofAnswered) {
    private static final int LONGEST_LINE = 100_000;
    private static final double NEGLIGIBLE = 1e-12;
    private static final double HUGE = 1e100;

    /** The rate of giving up may be 0. */
    static ErlangA of(double arrivalRate, double serviceTime, int servers, double givingUp) {
        double capacity = servers / serviceTime;
        if (givingUp == 0 && arrivalRate >= capacity) {
            return new ErlangA(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        // Weights are relative to that of a full house with nobody waiting.
        double free = 0;
        double weight = 1;
        for (int count = servers; count > 0 && weight > NEGLIGIBLE * free && free < HUGE; count--) {
            weight *= count / (arrivalRate * serviceTime);
            free += weight;
        }
        if (givingUp == 0) {
            double full = capacity / (capacity - arrivalRate);
            double wait = full / (free + full) / (capacity - arrivalRate);
            return new ErlangA(wait, wait);
        }
        double all = free;
        double answered = free;
        double waitOfAll = 0;
        double waitOfAnswered = 0;
        double toTheHead = 0;
        weight = 1;
        for (int ahead = 0; ahead < LONGEST_LINE && (ahead == 0 || weight > NEGLIGIBLE * all); ahead++) {
            double leaving = capacity + (ahead + 1) * givingUp;
            toTheHead += 1 / leaving;
            all += weight;
            answered += weight * capacity / leaving;
            waitOfAll += weight * (ahead + 1) / leaving;
            waitOfAnswered += weight * capacity / leaving * toTheHead;
            weight *= arrivalRate / leaving;
            if (weight > HUGE) {
                all /= HUGE;
                answered /= HUGE;
                waitOfAll /= HUGE;
                waitOfAnswered /= HUGE;
                weight /= HUGE;
            }
        }
        return new ErlangA(waitOfAll / all, waitOfAnswered / answered);
    }

    /** What the wait of the answered is multiplied by to give that of all. */
    double allOverAnswered() {
        double ratio = ofAll / ofAnswered;
        return Double.isFinite(ratio) && ratio > 0 ? ratio : 1;
    }

    /** The number of servers whose wait is nearest in ratio to a positive one. */
    static int serversFor(double wait, boolean ofAnswered, double arrivalRate, double serviceTime, double givingUp) {
        int tooFew = 0;
        int enough = (int) Math.min(1e8, Math.ceil(arrivalRate * serviceTime) + 1);
        while (enough < 1e8 && of(arrivalRate, serviceTime, enough, givingUp).wait(ofAnswered) > wait) {
            tooFew = enough;
            enough *= 2;
        }
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) >>> 1;
            if (of(arrivalRate, serviceTime, middle, givingUp).wait(ofAnswered) > wait) {
                tooFew = middle;
            } else {
                enough = middle;
            }
        }
        if (tooFew == 0) {
            return enough;
        }
        double longer = of(arrivalRate, serviceTime, tooFew, givingUp).wait(ofAnswered);
        double shorter = of(arrivalRate, serviceTime, enough, givingUp).wait(ofAnswered);
        return longer * shorter < wait * wait ? tooFew : enough;
    }

    private double wait(boolean answeredOnly) {
        return answeredOnly ? ofAnswered : ofAll;
    }
}
