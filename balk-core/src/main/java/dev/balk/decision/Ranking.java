package dev.balk.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What an optimiser found on a grid. */
public final class Ranking {
    private static final int MAX_LEADERS = 5;

    private final Goal goal;
    private final List<Requirement> neverMet;
    private final List<Axis> axes;
    private final List<Policy> leaders = new ArrayList<>();
    private @Nullable Policy bestOtherwise;
    private @Nullable Policy nearestMiss;
    private @Nullable SweepRow firstInvalid;
    private long points;
    private long feasible;
    private long invalid;
    private long undecided;
    private long overloaded;

    /** A point, judged under the assumption and under the opposite one. */
    record Entry(SweepRow row, Optional<Policy> policy, Optional<Policy> otherwise) {}

    Ranking(Goal goal, List<Axis> axes, List<Requirement> requirements) {
        this.goal = goal;
        neverMet = new ArrayList<>(requirements);
        this.axes = axes;
    }

    void add(Entry entry) {
        points++;
        if (entry.row().error().isPresent() && invalid++ == 0) {
            firstInvalid = entry.row();
        }
        entry.row().solution().ifPresent(solution -> {
            undecided += solution.inDoubt() ? 1 : 0;
            overloaded += solution.growsForEver() ? 1 : 0;
        });
        entry.policy().ifPresent(this::rank);
        entry.otherwise()
                .filter(policy ->
                        policy.violations().isEmpty() && (bestOtherwise == null || beats(policy, bestOtherwise)))
                .ifPresent(policy -> bestOtherwise = policy);
    }

    private void rank(Policy policy) {
        neverMet.retainAll(
                policy.violations().stream().map(Violation::requirement).toList());
        if (!policy.violations().isEmpty()) {
            nearestMiss = nearestMiss == null || policy.shortfall() < nearestMiss.shortfall() ? policy : nearestMiss;
            return;
        }
        feasible++;
        int place = leaders.size();
        while (place > 0 && beats(policy, leaders.get(place - 1))) {
            place--;
        }
        leaders.add(place, policy);
        if (leaders.size() > MAX_LEADERS) {
            leaders.remove(MAX_LEADERS);
        }
    }

    private boolean beats(Policy one, Policy other) {
        return goal.beats(one.outcome(), other.outcome());
    }

    /** The best policy that meets the requirements, if any does. */
    public Optional<Policy> best() {
        return leaders.stream().findFirst();
    }

    /** The next few policies that meet them, in order. */
    public List<Policy> runnersUp() {
        return leaders.stream().skip(1).toList();
    }

    /** The policy that the opposite assumption would have chosen. */
    public Optional<Policy> otherwise() {
        return Optional.ofNullable(bestOtherwise);
    }

    /** Of the policies that fail a requirement, the one whose relative shortfalls add up to the least. */
    public Optional<Policy> nearestMiss() {
        return Optional.ofNullable(nearestMiss);
    }

    /** The requirements that no point meets, even taken one at a time. */
    public List<Requirement> neverMet() {
        return List.copyOf(neverMet);
    }

    /** The axes on which the best policy has the lowest or the highest of several values. A better one may lie beyond. */
    public List<Axis> onEdge() {
        return IntStream.range(0, leaders.isEmpty() ? 0 : axes.size())
                .filter(i -> {
                    BigFraction value = leaders.get(0).values().get(i);
                    return value.equals(axes.get(i).lowest())
                            != value.equals(axes.get(i).highest());
                })
                .mapToObj(axes::get)
                .toList();
    }

    /** The points of the grid. */
    public long points() {
        return points;
    }

    /** The points that have an equilibrium that can last, and meet the requirements. */
    public long feasible() {
        return feasible;
    }

    /** The points at which the queue {@linkplain dev.balk.equilibrium.Solution#growsForEver grows for ever}. None of them is feasible. */
    public long overloaded() {
        return overloaded;
    }

    /** The points that are not valid games, or are past a limit. */
    public long invalid() {
        return invalid;
    }

    /** The first of those. */
    public Optional<SweepRow> firstInvalid() {
        return Optional.ofNullable(firstInvalid);
    }

    /**
     * The points that were left out because a near tie stayed undecided, or the search for other shapes is {@linkplain
     * dev.balk.equilibrium.OtherSearch#inDoubt in doubt}. One of them could be the best.
     */
    public long undecided() {
        return undecided;
    }

    /** The points whose mixed thresholds were sought by sampling. There are none, since every search of thresholds is proven. */
    public long sampled() {
        return 0;
    }

    @Override
    public String toString() {
        return leaders.isEmpty() ? "nothing feasible" : leaders.toString();
    }
}
