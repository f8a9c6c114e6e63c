package dev.balk.search.shapes;

import dev.balk.model.Strategy;
import java.util.List;

/** The equilibria that another search has given. Strategies are arrays of probabilities, with zeros past their end. */
public interface Listed {
    /** Where there was no other search. */
    Listed NOTHING = new Listed() {
        @Override
        public List<Strategy> strategies() {
            return List.of();
        }

        @Override
        public boolean has(double[] onPath) {
            return false;
        }

        @Override
        public boolean searched(double[] low, double[] high) {
            return false;
        }
    };

    List<Strategy> strategies();

    /** Whether one of them has these probabilities on the signals that it meets. They are zero on the others. */
    boolean has(double[] onPath);

    /** Whether that search answers for every strategy between two. */
    boolean searched(double[] low, double[] high);
}
