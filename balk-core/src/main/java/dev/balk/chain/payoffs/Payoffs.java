package dev.balk.chain.payoffs;

import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Rationals;
import dev.balk.model.Switch;
import dev.balk.numeric.Fractions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The types of a game's customers. However many there are, each one's loss is a blend of at most three: the stay alone, and the stay
 * with the highest reward forgone or the lowest one suffered. So three tables serve them all, and bounds on those carry over.
 */
public final class Payoffs {
    private final List<Game> versions;
    private final boolean leaving;
    private final List<List<CustomerType>> byClass = new ArrayList<>();
    private final IdentityHashMap<CustomerType, List<Blend>> blends = new IdentityHashMap<>();

    /** The highest reward and the size of the lowest negative one, as times. */
    private final BigFraction highest;

    private final BigFraction lowest;
    private final double roundedHighest;
    private final Outlay forgoing;
    private final Outlay suffering;

    /** A loss under one belief, as so much of the stay, so much of one other outlay, and a constant. None is negative. */
    public record Blend(double stay, double other, boolean suffers, double constant) {}

    public Payoffs(Game game) {
        versions = game.versions();
        leaving = versions.stream()
                .anyMatch(version -> version.abandonAfter().isPresent()
                        || version.switches().stream().anyMatch(Switch::evicts));
        BigFraction most = BigFraction.ZERO;
        BigFraction least = BigFraction.ZERO;
        for (int i = 0; i < game.customers().size(); i++) {
            int place = i;
            List<Customers> byBelief = versions.stream()
                    .map(version -> version.customers().get(place))
                    .toList();
            byClass.add(
                    byBelief.get(0).informed()
                            ? byBelief.stream()
                                    .map(known ->
                                            new CustomerType(Collections.nCopies(byBelief.size(), known), leaving))
                                    .toList()
                            : Collections.nCopies(byBelief.size(), new CustomerType(byBelief, leaving)));
            for (Customers each : byBelief) {
                BigFraction top = leaving && each.reward().isSpread()
                        ? Rationals.of(Math.max(
                                each.reward().scale().doubleValue(),
                                RewardLaw.lowestOf(each.reward(), RewardLaw.NEGLIGIBLE)))
                        : each.reward().mean();
                most = Fractions.larger(most, top.divide(each.waitingCost()));
                least = Fractions.smaller(least, each.reward().mean().divide(each.waitingCost()));
            }
        }
        highest = Rationals.of(most);
        roundedHighest = highest.doubleValue();
        lowest = Rationals.of(least.negate());
        forgoing = Outlay.of(BigFraction.ONE, BigFraction.ZERO, highest);
        suffering = Outlay.of(BigFraction.ONE, lowest, BigFraction.ZERO);
        byClass.forEach(types -> types.forEach(type -> blends.computeIfAbsent(type, this::blendsOf)));
    }

    private List<Blend> blendsOf(CustomerType type) {
        return IntStream.range(0, type.loss().byBelief().size())
                .mapToObj(belief -> blendOf(type.loss().under(belief)))
                .toList();
    }

    private Blend blendOf(Outlay.Charges charges) {
        BigFraction constant = leaving ? Fractions.smaller(charges.served(), charges.unserved()) : charges.served();
        BigFraction gap = leaving ? charges.unserved().subtract(charges.served()) : BigFraction.ZERO;
        BigFraction other = gap.isZero() ? gap : gap.abs().divide(gap.signum() > 0 ? highest : lowest);
        return new Blend(
                charges.time().subtract(other).doubleValue(),
                other.doubleValue(),
                gap.signum() < 0,
                constant.doubleValue());
    }

    /** Whether anybody can leave unserved. */
    public boolean leaving() {
        return leaving;
    }

    /** The type of a class's customers while a belief is true. */
    public CustomerType type(int customers, int belief) {
        return byClass.get(customers).get(belief);
    }

    /** Those of a type, in the places of its loss. */
    public List<Blend> blends(CustomerType type) {
        return blends.getOrDefault(type, List.of());
    }

    /** The stay, with the highest reward forgone by one who leaves unserved. */
    public Outlay forgoing() {
        return forgoing;
    }

    /** That reward, as a time. */
    public double highest() {
        return roundedHighest;
    }

    /** The stay, with the lowest reward suffered by one who is served. */
    public Outlay suffering() {
        return suffering;
    }

    /** The first class that is told the same as this one, and is indifferent whenever this one is. */
    public int firstAlike(int customers) {
        Object choice = choice(customers);
        return IntStream.rangeClosed(0, customers)
                .filter(other -> versions.get(0)
                                .customers()
                                .get(other)
                                .information()
                                .equals(versions.get(0)
                                        .customers()
                                        .get(customers)
                                        .information())
                        && choice(other).equals(choice))
                .findFirst()
                .orElseThrow();
    }

    /** All that a class's choice in a pool of states rests on: what it wants under each belief, and how much each counts. */
    public Object choice(int customers) {
        Customers first = versions.get(0).customers().get(customers);
        List<Object> parts = new ArrayList<>(List.of(first.informed() && versions.size() > 1));
        for (int belief = 0; belief < versions.size(); belief++) {
            Customers each = versions.get(belief).customers().get(customers);
            parts.add(type(customers, belief).preferences(belief));
            parts.add(Rationals.of(each.share()
                    .multiply(each.waitingCost())
                    .divide(first.share().multiply(first.waitingCost()))));
        }
        return parts;
    }
}
