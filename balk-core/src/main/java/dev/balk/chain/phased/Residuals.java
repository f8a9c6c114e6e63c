package dev.balk.chain.phased;

import dev.balk.chain.payoffs.Outlay;
import dev.balk.model.Level;
import dev.balk.numeric.ScaledDouble;
import dev.balk.numeric.markov.Term;
import dev.balk.numeric.markov.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The exact parts of an {@link Excess}. No strategy changes them, so a chain keeps them. Threads may share it. */
final class Residuals {
    private final StateSpace space;
    private final Reference reference;
    private final Terms<ScaledDouble> math = new Terms<>(ScaledDouble.NUMBERS);
    private final List<Pace> paces = new ArrayList<>();
    private final int[] pace;
    private final Map<Integer, BigFraction> steady = new ConcurrentHashMap<>();
    private final Map<Place, List<Term<ScaledDouble>>> known = new ConcurrentHashMap<>();

    /** The level and the belief of the exact part, and what is charged. */
    record Reference(Level level, int belief, Outlay outlay) {}

    /** What is known of a state's service, apart from its count. */
    private record Pace(BigFraction rate, int drop, BigFraction eviction, int belief) {}

    /** All that a residual rests on. Those who may give up are the customer and some ahead, or none. */
    private record Place(int pace, int position, int own, int ahead, int impatient) {}

    Residuals(StateSpace space, Reference reference) {
        this.space = space;
        this.reference = reference;
        Map<Pace, Integer> numbers = new HashMap<>();
        pace = new int[space.size];
        Arrays.setAll(
                pace,
                state -> numbers.computeIfAbsent(pace(state), fresh -> {
                    paces.add(fresh);
                    return paces.size() - 1;
                }));
    }

    private Pace pace(int state) {
        BigFraction eviction = BigFraction.ZERO;
        for (int move = space.evictions[state]; move < space.abandonment[state]; move++) {
            eviction = eviction.add(space.rates.get(space.rateNumber[move]));
        }
        int drop = space.drop[state] < space.count(state) ? space.drop[state] : Integer.MAX_VALUE;
        return new Pace(space.serving(state).rate(), drop, eviction, space.belief(state));
    }

    private BigFraction impatience(int belief) {
        return space.rules
                .get(belief)
                .game()
                .abandonAfter()
                .map(BigFraction::reciprocal)
                .orElse(BigFraction.ZERO);
    }

    /** With j to wait for, a capacity M and a rate θ of giving up, the wait is j/(M + jθ) and the chance of service M/(M + jθ). */
    BigFraction steady(int position) {
        return steady.computeIfAbsent(position, fresh -> {
            Level level = reference.level();
            Outlay.Charges charges = reference.outlay().under(reference.belief());
            int turns = level.batch() > 1 ? (position - 1) / level.batch() : Math.max(0, position - level.servers());
            BigFraction lost = level.batch() > 1
                    ? BigFraction.ZERO
                    : impatience(reference.belief()).multiply(turns);
            return charges.time()
                    .multiply((long) turns + level.servers())
                    .add(charges.served().multiply(level.capacity()))
                    .add(charges.unserved().multiply(lost))
                    .divide(level.capacity().add(lost));
        });
    }

    /** The positive and the negative parts, as charges for one table. Most states of a row have the residual of the one before. */
    List<TaggedChain.Charge<ScaledDouble>> bySign() {
        @Nullable Place[] last = new Place[paces.size()];
        List<List<Term<ScaledDouble>>> values =
                new ArrayList<>(paces.stream().map(each -> math.zeros(2)).toList());
        List<TaggedChain.Charge<ScaledDouble>> charges = new ArrayList<>();
        for (int sign : new int[] {0, 1}) {
            charges.add((state, position) -> {
                TaggedLayout layout = space.tagged;
                int own = layout.own(state, position);
                int ahead = layout.ahead(state, position);
                int impatient = space.impatient[state] - layout.impatientBehind(state, position);
                Place place = last[pace[state]];
                if (place == null
                        || place.position != position
                        || place.own != own
                        || place.ahead != ahead
                        || place.impatient != impatient) {
                    place = new Place(pace[state], position, own, ahead, impatient);
                    last[pace[state]] = place;
                    values.set(pace[state], known.computeIfAbsent(place, this::split));
                }
                return values.get(pace[state]).get(sign);
            });
        }
        return charges;
    }

    private List<Term<ScaledDouble>> split(Place place) {
        BigFraction residual = residual(place);
        return residual.signum() > 0
                ? List.of(math.of(residual), math.zero)
                : List.of(math.zero, math.of(residual.negate()));
    }

    private BigFraction residual(Place place) {
        Pace own = paces.get(place.pace);
        Outlay.Charges charges = reference.outlay().under(own.belief());
        BigFraction here = steady(place.position);
        BigFraction change = charges.served().subtract(here).multiply(place.own);
        if (place.ahead > 0) {
            change = change.add(
                    steady(place.position - own.drop()).subtract(here).multiply(place.ahead));
        }
        BigFraction leaving = own.eviction();
        BigFraction residual = charges.time().add(own.rate().multiply(change));
        if (place.impatient > 0) {
            BigFraction impatience = impatience(own.belief());
            leaving = leaving.add(impatience);
            residual = residual.add(
                    steady(place.position - 1).subtract(here).multiply(impatience.multiply(place.impatient - 1)));
        }
        return residual.add(leaving.multiply(charges.unserved().subtract(here)));
    }
}
