package dev.balk.chain;

import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.numeric.Approximation;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The price at which those who get a signal are indifferent, and how far off it may be.
 *
 * @param clearance how far from it a price must be for the solver to tell the side quickly
 * @param exact the fraction, if one can be had, which is worked out only when it is wanted
 */
public record ReservationPrice(double price, double error, double clearance, Supplier<Optional<BigFraction>> exact) {
    public static ReservationPrice at(double price) {
        return new ReservationPrice(price, 0, 0, Optional::empty);
    }

    public static ReservationPrice exactly(Supplier<BigFraction> exact) {
        BigFraction price = exact.get();
        double rounded = price.doubleValue();
        // A price that is a short decimal is given as it is.
        boolean brief =
                price.getDenominator().bitLength() < 40 && Rationals.of(rounded).compareTo(price) == 0;
        double error = brief ? 0 : 2 * Math.ulp(rounded);
        return new ReservationPrice(rounded, error, error, () -> Optional.of(Rationals.of(exact.get())));
    }

    /** That of customers who are sure to be served, after this stay. */
    public static ReservationPrice after(Game game, Approximation stay, Supplier<Optional<BigFraction>> exact) {
        return after(game.reward(), game.waitingCost(), stay, exact);
    }

    /** The same for any value of being served and cost of time. */
    public static ReservationPrice after(
            BigFraction value, BigFraction waitingCost, Approximation stay, Supplier<Optional<BigFraction>> exact) {
        double unitCost = waitingCost.doubleValue();
        double cost = unitCost * stay.value();
        double reward = value.doubleValue();
        double rounding = 4 * Math.ulp(Math.abs(reward) + cost);
        // A margin that is only a precaution differs a little from one game's curve to the next.
        double clearance = 2 * stay.margin() - stay.error();
        return Double.isFinite(cost)
                ? new ReservationPrice(
                        reward - cost, unitCost * stay.error() + rounding, unitCost * clearance + rounding, exact)
                : at(Double.NEGATIVE_INFINITY);
    }

    /** The nearest price that is clear of it, below for −1 and above for 1. */
    public double beside(int side) {
        return price + side * clearance;
    }
}
