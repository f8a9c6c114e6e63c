package dev.balk.chain.day;

import dev.balk.chain.rules.State;
import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.StateGraph;
import dev.balk.chain.transients.Tracking;
import dev.balk.chain.transients.Uniformization.Run;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A shift from the queue that it takes over to the one that it leaves. Nothing is worked out until it is asked for. */
public final class Passage {
    private static final int MOST_REMEMBERED = 64;

    final Shift shift;
    private final Law entering;
    private final Map<Total, Double> totals = new EnumMap<>(Total.class);
    private final Map<Object, List<Answer>> answers = new HashMap<>();
    private Tracking.@Nullable Entry entry;
    private @Nullable Run whole;
    private @Nullable Run inherited;
    private @Nullable Run early;
    private double earlyEnd = Double.NaN;

    /** What became of some customers, and the later shifts on which that rests. */
    private record Answer(List<Shift> later, Fate fate) {}

    Passage(Shift shift, Law entering) {
        this.shift = shift;
        this.entering = entering;
    }

    public Law entering() {
        return entering;
    }

    /** The system at the end, before any closing. */
    public Law leaving() {
        return whole().end();
    }

    /** What the next period takes over. */
    public Law handedOn() {
        return shift.closes ? Shift.EMPTY : leaving();
    }

    Tracking.Entry entry() {
        entry = entry != null ? entry : Tracking.system(shift.graph()).enter(entering);
        return entry;
    }

    /** The system up to a time. */
    Run until(double time) {
        if (early == null || earlyEnd != time) {
            early = run(entry().law(), time);
            earlyEnd = time;
        }
        return early;
    }

    Run run(Law law, double time) {
        return shift.day.uniformization.run(Tracking.system(shift.graph()), law, time, 1);
    }

    Run whole() {
        if (whole == null) {
            Run first = until(Math.max(0, shift.length - shift.day.answeredWithin));
            Run rest = run(first.end(), shift.length - earlyEnd);
            // What is trimmed off would add up over many periods.
            whole = new Run(
                    rest.end().times(1 / rest.end().total()), first.times().plus(rest.times()));
        }
        return whole;
    }

    /** Those whom it takes over, followed to its end. */
    Run inherited() {
        if (inherited == null) {
            inherited = shift.day.uniformization.run(
                    shift.tracking(false), Tracking.everyone(entry().law()), shift.length, 1);
        }
        return inherited;
    }

    public double total(Total total) {
        return totals.computeIfAbsent(total, fresh -> integral(total) + (total == Total.CALLS ? entry().calls() : 0));
    }

    /** It is exact for a rate that is the same in every state, such as a fixed number of servers. */
    private double integral(Total total) {
        StateGraph graph = shift.graph();
        Law times = whole().times();
        double first = total.rate(graph, times.node(0, graph));
        boolean same = true;
        double sum = 0;
        for (int cell = 0; cell < times.size(); cell++) {
            double rate = total.rate(graph, times.node(cell, graph));
            same &= rate == first;
            sum += times.mass(cell) * rate;
        }
        return same ? first * shift.length : sum;
    }

    public double timeIn(Predicate<State> states) {
        return whole().times().sum(shift.graph(), node -> states.test(node.state) ? 1 : 0);
    }

    /** A search asks the same again after a change to periods that the answer does not reach. */
    Fate remembered(Object question, Later later, Function<Later, Fate> fate) {
        List<Answer> known = answers.computeIfAbsent(question, fresh -> new ArrayList<>());
        for (Answer answer : known) {
            int same = 0;
            while (same < answer.later.size() && answer.later.get(same).equals(later.get(same))) {
                same++;
            }
            if (same == answer.later.size()) {
                return answer.fate;
            }
        }
        List<Shift> reached = new ArrayList<>();
        Fate found = fate.apply(new Later(
                place -> {
                    while (reached.size() <= place) {
                        reached.add(later.get(reached.size()));
                    }
                    return reached.get(place);
                },
                later.cycle()));
        // A search returns to what it asked lately, and a long list would take longer to read than to answer anew.
        known.add(0, new Answer(reached, found));
        if (known.size() > MOST_REMEMBERED) {
            known.remove(MOST_REMEMBERED);
        }
        return found;
    }
}
