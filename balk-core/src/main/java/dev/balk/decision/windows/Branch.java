package dev.balk.decision.windows;

import dev.balk.chain.ReservationPrice;
import dev.balk.measures.Measures;

/** The profit of one equilibrium against the price, over the prices at which it lasts. */
public interface Branch {
    ReservationPrice from();

    ReservationPrice to();

    double profit(double price);

    /** The throughput at its lower end for −1, and at its upper end for 1. */
    double throughputAt(int end);

    /** A quick bound on the profit up to this price. */
    double ceiling(double price);

    /** The branch of a strategy that stays the same as the price moves. */
    record Line(ReservationPrice from, ReservationPrice to, double throughput, double cost) implements Branch {
        Line(ReservationPrice from, ReservationPrice to, Measures measures) {
            this(from, to, measures.throughput(), measures.operatingCost());
        }

        @Override
        public double profit(double price) {
            return price * throughput - cost;
        }

        @Override
        public double throughputAt(int end) {
            return throughput;
        }

        @Override
        public double ceiling(double price) {
            return profit(price);
        }
    }
}
