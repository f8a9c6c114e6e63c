package dev.balk.planning;

import dev.balk.decision.Assumption;
import dev.balk.decision.Axis;
import dev.balk.decision.Expense;
import dev.balk.decision.Requirement;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Period;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/** Chooses a policy for each period, with the queue carried over. */
public final class Planner {
    /** One with no requirements, which assumes that the worst equilibrium sets in. */
    public static Planner minimizing(Expense expense) {
        throw new UnsupportedOperationException();
    }

    /** The worst equilibrium of a period is the one that serves the fewest. */
    public Planner withAssumption(Assumption assumption) {
        throw new UnsupportedOperationException();
    }

    /** One more, which must hold in every period. It must be on {@link QueueMeasures}. */
    public Planner withRequirement(Requirement requirement) {
        throw new UnsupportedOperationException();
    }

    /** What these periods yield as they are. Throws InputException if one has no equilibrium, or the queue grows from day to day. */
    public Plan evaluate(List<Period> periods, Solver solver) {
        throw new UnsupportedOperationException();
    }

    /** Each function makes its period for one value of each axis. One that throws InputException rules that point out. */
    public Plan plan(List<Axis> axes, List<Function<List<BigFraction>, Period>> periods, Solver solver) {
        throw new UnsupportedOperationException();
    }
}
