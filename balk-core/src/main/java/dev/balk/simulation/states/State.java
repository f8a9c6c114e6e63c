package dev.balk.simulation.states;

import dev.balk.model.Level;
import dev.balk.model.Signal;
import java.util.ArrayList;
import java.util.List;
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

    /** The probability that an arrival joins, which is 0 when the room is full. */
    public final double join;

    /** The place in {@link ServerRules#tariffs} of what the operator pays. */
    public final int tariff;

    private final ServerRules rules;

    // Filled on first use. Threads may race to do so, since they find the same immutable value.
    private @Nullable Move joined;
    private @Nullable List<Move> completions;
    private @Nullable List<Move> delays;

    /** All of the state but the count. The mode and the game's own level in force are counted from 0. */
    public record Phase(int mode, int level, boolean starting) {}

    State(ServerRules rules, int count, Phase phase) {
        this.rules = rules;
        this.count = count;
        this.phase = phase;
        serving = rules.serving(count, phase);
        busy = Math.min(count + rules.game().stock(), serving.servers());
        speed = serving.rate().doubleValue();
        arrivalRate = exactArrivalRate().doubleValue();
        BigFraction probability = exactJoin();
        join = probability.isZero() ? 0 : Math.max(Reduction.LEAST, probability.doubleValue());
        tariff = rules.tariff(count, phase);
    }

    public Signal signal() {
        return Signal.of(rules.game(), count, phase.mode(), phase.level() + 1, phase.starting());
    }

    public BigFraction exactArrivalRate() {
        return rules.arrivalRate(phase.mode());
    }

    public BigFraction exactJoin() {
        return isFull() ? BigFraction.ZERO : rules.strategy().probability(signal());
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
        return all;
    }

    /** The rate of one of its moves, if work and delays are exponential. */
    double rateOf(Move move) {
        return switch (move.cause()) {
            case JOIN -> arrivalRate * join;
            case COMPLETION -> busy * speed * move.weight();
            default -> move.weight();
        };
    }

    /** Whether a customer can leave by the next event. */
    boolean releases() {
        return count > 0 && (busy > 0 || evicts());
    }

    /** Whether the next event can send somebody away unserved. */
    public boolean evicts() {
        return count > 0 && delays().stream().anyMatch(move -> move.cause() == Move.Cause.EVICTION);
    }

    /** The server's part in words, with the mode's own name. */
    public String server() {
        return rules.describe(phase);
    }
}
