package dev.balk.chain.payoffs;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a tagged customer is charged.
 *
 * @param byBelief the charges under each belief, or one for all
 */
public record Outlay(List<Charges> byBelief) {
    public static final Outlay STAY = of(BigFraction.ONE, BigFraction.ZERO, BigFraction.ZERO);
    public static final Outlay SERVED = of(BigFraction.ZERO, BigFraction.ONE, BigFraction.ZERO);
    public static final Outlay UNSERVED = of(BigFraction.ZERO, BigFraction.ZERO, BigFraction.ONE);

    /** For each unit of time, on being served, and on leaving unserved. None is negative. */
    public record Charges(BigFraction time, BigFraction served, BigFraction unserved) {}

    public Outlay {
        byBelief = List.copyOf(byBelief.stream().allMatch(byBelief.get(0)::equals) ? byBelief.subList(0, 1) : byBelief);
    }

    static Outlay of(BigFraction time, BigFraction served, BigFraction unserved) {
        return new Outlay(List.of(new Charges(time, served, unserved)));
    }

    /** The place of a belief's charges in the list. */
    public int place(int belief) {
        return byBelief.size() == 1 ? 0 : belief;
    }

    public Charges under(int belief) {
        return byBelief.get(place(belief));
    }
}
