package dev.balk.decision;

import dev.balk.chain.Deciders;
import dev.balk.chain.Evaluation;
import dev.balk.chain.PriceWindow;
import dev.balk.chain.ReservationPrice;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Signal;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An outcome at one price, with how far the price can move before it changes.
 *
 * @param joined the signals that are met, on which all join
 * @param mixed those on which some do
 * @param met the prices at which customers are content on the signals that are met. It usually lasts throughout them, while
 *     what is done on the others changes.
 * @param sure the prices at which they are content on every signal, and it is certain to last
 */
record Settlement(Outcome outcome, Set<Signal> joined, Set<Signal> mixed, PriceWindow met, PriceWindow sure) {
    /** Takes gains that hold every signal on which joining might pay at the lowest price. */
    static Settlement of(Outcome outcome, Evaluation gains, double lowestPrice) {
        Game game = outcome.game();
        if (game.hasSpread()) {
            return ofSpread(outcome, gains);
        }
        IntPredicate chosen = chosen(game, gains);
        PriceWindow all = window(gains, chosen);
        boolean allJoin = IntStream.range(0, gains.signals())
                .allMatch(signal -> gains.probability(signal).equals(BigFraction.ONE));
        return new Settlement(
                outcome,
                signals(gains, signal -> gains.probability(signal).equals(BigFraction.ONE)),
                signals(gains, signal -> mixes(gains, signal)),
                window(gains, chosen.and(gains::meets)),
                allJoin || all.from().price() >= lowestPrice
                        ? all
                        : new PriceWindow(all.strategy(), ReservationPrice.at(lowestPrice), all.to()));
    }

    /** Shares move with every change of the price, so there is no window, and only the other classes' signals tell it apart. */
    private static Settlement ofSpread(Outcome outcome, Evaluation gains) {
        IntPredicate alike = signal -> !Deciders.haveSpread(outcome.game(), gains.signal(signal));
        PriceWindow none = new PriceWindow(gains.strategy(), ReservationPrice.at(1), ReservationPrice.at(0));
        return new Settlement(
                outcome,
                signals(gains, alike.and(signal -> gains.probability(signal).equals(BigFraction.ONE))),
                signals(gains, alike.and(signal -> mixes(gains, signal))),
                none,
                none);
    }

    /** The signals on which a price can change what is done. */
    static IntPredicate chosen(Game game, Evaluation gains) {
        return signal -> Deciders.get(game, gains.signal(signal));
    }

    static boolean mixes(Evaluation gains, int signal) {
        return !gains.probability(signal).isZero() && !gains.probability(signal).equals(BigFraction.ONE);
    }

    static Set<Signal> signals(Evaluation gains, IntPredicate among) {
        return IntStream.range(0, gains.signals())
                .filter(gains::meets)
                .filter(among)
                .mapToObj(gains::signal)
                .collect(Collectors.toSet());
    }

    /** The prices at which customers are content on some of the signals. */
    static PriceWindow window(Evaluation gains, IntPredicate among) {
        Comparator<Integer> byGain =
                Comparator.comparingDouble(signal -> gains.gain(signal).value());
        return new PriceWindow(
                gains.strategy(),
                IntStream.range(0, gains.signals())
                        .filter(among.and(signal -> !gains.probability(signal).equals(BigFraction.ONE)))
                        .boxed()
                        .max(byGain)
                        .map(gains::reservationPrice)
                        .orElse(ReservationPrice.at(Double.NEGATIVE_INFINITY)),
                IntStream.range(0, gains.signals())
                        .filter(among.and(signal -> !gains.probability(signal).isZero()))
                        .boxed()
                        .min(byGain)
                        .map(gains::reservationPrice)
                        .orElse(ReservationPrice.at(Double.POSITIVE_INFINITY)));
    }

    Measures measures() {
        return outcome.measures();
    }

    /** Whether its measures stay the same as the price moves, so that its profit is a line. */
    boolean fixed() {
        return mixed.isEmpty() && !met.empty();
    }

    /** Whether it is proven to be an equilibrium that can last throughout its {@link #sure} window. */
    boolean certain() {
        return outcome.equilibrium().kind() == Equilibrium.Kind.PURE
                && outcome.solution().truncatedAt().isEmpty()
                && !sure.empty();
    }

    /** Whether the two are one equilibrium at two prices, as far as can be told. */
    boolean continues(Settlement other) {
        return joined.equals(other.joined) && mixed.equals(other.mixed);
    }

    /** The objective if customers acted so at another price. */
    double value(Objective objective, double price) {
        return objective == Objective.PROFIT
                ? price * Tariff.payers(outcome) - Tariff.netCost(outcome)
                : objective.of(measures());
    }
}
