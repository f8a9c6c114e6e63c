package dev.balk.simulation;

import dev.balk.Estimate;
import dev.balk.model.Game;
import dev.balk.model.Signal;

/** What became of the simulated customers who joined on one signal. */
public final class SignalStay {
    private final Signal signal;
    private final long customers;
    private final Estimate stay;
    private final Estimate served;
    private final Estimate gain;

    SignalStay(Game game, Signal signal, long customers, Estimate stay, Estimate served) {
        this.signal = signal;
        this.customers = customers;
        this.stay = stay;
        this.served = served;
        gain = gain(game, stay, served);
    }

    /** The ends of the two intervals are combined at their worst, which is no narrower than the gain's own. */
    static Estimate gain(Game game, Estimate stay, Estimate served) {
        double reward = game.reward().doubleValue();
        double accepted = game.acceptedStay().doubleValue();
        double cost = game.waitingCost().doubleValue();
        return Estimate.of(
                cost * (accepted - stay.mean()) - reward * (1 - served.mean()),
                cost * (accepted - stay.high()) - reward * (1 - (reward < 0 ? served.high() : served.low())),
                cost * (accepted - stay.low()) - reward * (1 - (reward < 0 ? served.low() : served.high())));
    }

    /** What they saw. */
    public Signal signal() {
        return signal;
    }

    /** How many were timed. */
    public long customers() {
        return customers;
    }

    /** Their mean stay, whether it ended in service or in eviction. */
    public Estimate stay() {
        return stay;
    }

    /** The share of them who were served. */
    public Estimate served() {
        return served;
    }

    /** The reward times that share, less the price and the cost of the stay. */
    public Estimate gain() {
        return gain;
    }

    @Override
    public String toString() {
        return "SignalStay[" + signal + "; stay " + stay + "; served " + served + "]";
    }
}
