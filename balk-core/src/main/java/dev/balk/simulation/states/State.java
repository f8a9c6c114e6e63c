package dev.balk.simulation.states;

import dev.balk.model.Level;
import dev.balk.model.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The system between two events, and what is in force then. {@link ServerRules} makes each only once. */
public final class State {
    /** The number in the system less the stock. */
    public final int count;

    public final Phase phase;

    /** The level that serves, which is the mode's own if it has a service. */
    public final Level serving;

    /** The servers at work, and the work that each does in a unit of time. */
    public final int busy;

    public final double speed;
    public final double arrivalRate;

    /** The customers who may give up. */
    public final int impatient;

    /** The probability that an arrival joins, which is 0 when the room is full. */
    public final double join;

    /** The place in {@link ServerRules#tariffs} of what the operator pays. */
    public final int tariff;

    /** What the capacity of a formula costs on top of that, or less. */
    public final double surcharge;

    public final ServerRules rules;

    private final double[] joinByClass;

    // Filled on first use. Threads may race to do so, since they find the same immutable value.
    private @Nullable Move joined;
    private @Nullable Move gaveUp;
    private @Nullable List<Move> completions;
    private @Nullable List<Move> delays;
    private @Nullable Boolean releasesWithoutArrivals;

    /** All of the state but the count. The mode and the game's own level in force are counted from 0. */
    public record Phase(int mode, int level, boolean starting) {}

    State(ServerRules rules, int count, Phase phase) {
        this.rules = rules;
        this.count = count;
        this.phase = phase;
        serving = rules.staffing.serving(count, phase).at(count);
        // A period can take over more stock than it would make.
        busy = Math.max(0, Math.min(count + rules.game().stock(), serving.servers()));
        speed = serving.rate().doubleValue();
        arrivalRate = exactArrivalRate().doubleValue();
        impatient = rules.game().abandonAfter().isPresent() ? Math.max(0, count - safePlaces()) : 0;
        joinByClass = new double[rules.game().customers().size()];
        double joining = 0;
        boolean all = true;
        for (int customers = 0; customers < joinByClass.length; customers++) {
            BigFraction probability = exactJoin(customers);
            joinByClass[customers] = probability.isZero() ? 0 : Math.max(Reduction.LEAST, probability.doubleValue());
            joining += rules.share(customers) * joinByClass[customers];
            all &= joinByClass[customers] == 1;
        }
        join = all ? 1 : Math.min(1, joining);
        tariff = rules.staffing.tariff(count, phase);
        surcharge = rules.staffing.surcharge(count, phase).doubleValue();
    }

    /** What the operator pays in a unit of time, without the stock and the switches. */
    public BigFraction exactCost() {
        return rules.tariffs().get(tariff).add(rules.staffing.surcharge(count, phase));
    }

    /** The places at the head of the line in which nobody gives up. */
    public int safePlaces() {
        return serving.batch() > 1 ? 0 : serving.servers();
    }

    /** What an arrival sees whose class has this place in the game's list. */
    public Signal signal(int customers) {
        return rules.signal(customers, count, phase);
    }

    /** The probability that an arrival of that class joins. */
    public double join(int customers) {
        return joinByClass[customers];
    }

    public BigFraction exactArrivalRate() {
        return rules.arrivalRate(phase.mode());
    }

    public BigFraction exactJoin(int customers) {
        if (isFull()) {
            return BigFraction.ZERO;
        }
        return rules.game().customers().get(customers).reward().isNone()
                ? BigFraction.ONE
                : rules.strategy().probability(signal(customers));
    }

    /** The same for an arrival of any class. */
    public BigFraction exactJoin() {
        return IntStream.range(0, joinByClass.length)
                .mapToObj(i -> rules.game().customers().get(i).share().multiply(exactJoin(i)))
                .reduce(BigFraction::add)
                .orElseThrow();
    }

    public boolean isFull() {
        return count >= rules.game().room().orElse(Integer.MAX_VALUE);
    }

    /** What follows when somebody joins, whether or not anybody would. */
    public Move joined() {
        Move known = joined;
        if (known == null) {
            known = rules.joined(this);
            joined = known;
        }
        return known;
    }

    /** What follows when one of the {@link #impatient} gives up. */
    public Move gaveUp() {
        Move known = gaveUp;
        if (known == null) {
            known = rules.gaveUp(this);
            gaveUp = known;
        }
        return known;
    }

    /** The ways in which a completion can end; empty if nobody works. */
    public List<Move> completions() {
        List<Move> known = completions;
        if (known == null) {
            known = rules.completions(this);
            completions = known;
        }
        return known;
    }

    /** The timed switches in their order, and then any start-up or cool-down. */
    public List<Move> delays() {
        List<Move> known = delays;
        if (known == null) {
            known = rules.delays(this);
            delays = known;
        }
        return known;
    }

    /** All that can happen under the strategy. */
    public List<Move> moves() {
        List<Move> all = new ArrayList<>(completions());
        all.addAll(delays());
        if (arrivalRate > 0 && join > 0) {
            all.add(joined());
        }
        if (impatient > 0) {
            all.add(gaveUp());
        }
        return all;
    }

    /** The rate of one of its moves, if work and delays are exponential. */
    double rateOf(Move move) {
        return switch (move.cause()) {
            case JOIN -> arrivalRate * join;
            case COMPLETION -> busy * speed * move.weight();
            case GIVING_UP -> impatient * move.weight();
            default -> move.weight();
        };
    }

    /** Whether a customer can leave by the next event. */
    boolean releases() {
        return count > 0 && (busy > 0 || loses());
    }

    /** Whether a customer can still leave if nobody else comes. */
    public boolean releasesWithoutArrivals() {
        Boolean known = releasesWithoutArrivals;
        if (known == null) {
            List<State> met = new ArrayList<>(List.of(this));
            int next = 0;
            for (; next < met.size() && !met.get(next).releases(); next++) {
                for (Move delay : met.get(next).delays()) {
                    if (!met.contains(delay.to())) {
                        met.add(delay.to());
                    }
                }
            }
            known = next < met.size();
            releasesWithoutArrivals = known;
        }
        return known;
    }

    /** Whether a customer can leave unserved by the next event. */
    public boolean loses() {
        return impatient > 0 || evicts();
    }

    /** Whether the next event can send somebody away unserved. */
    public boolean evicts() {
        return count > 0 && delays().stream().anyMatch(move -> move.cause() == Move.Cause.EVICTION);
    }

    /** The server's part in words, with the mode's own name and any belief. */
    public String server() {
        return rules.describe(phase);
    }
}
