package dev.balk.search.shapes;

import dev.balk.model.Strategy;
import dev.balk.search.shapes.ShapeFindings.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Seeks the mixed equilibria of a box along the path, and by fresh starts for those on closed loops. It finds, and does not
 * prove. Equilibria that differ only on signals never met are kept apart here, since each has an index.
 */
final class MixedSearch {
    private static final double OFFSET = 1e-7;
    private static final double MISTAKE = 1e-4;
    private static final int RANDOM_STARTS = 64;
    private static final int MOST_MIXING_AT_START = 4;
    private static final int MOST_TWINS = 4;
    private static final int FEWEST_TABLES_FOR_A_SIGNAL = 30;
    private static final int MOST_TABLES_FOR_A_SIGNAL = 400;
    private static final double VANISHING = 1e-10;
    private static final double JUMP = 1e-3;
    private static final long TABLES_FOR_FRESH_STARTS = 1_000;
    private static final int FEWEST_TABLES_FOR_A_START = 40;
    private static final long SEED = 1;

    // An offset moves a multiple root at 0 or 1 this far, and Newton's method is slow to bring it back.
    private static final double NEAR_AN_END = 0.05;

    private final TimedGame game;
    private final Listed listed;
    private final GainField field;
    private final Verifier verifier;
    private final List<Verified> found;
    private final Set<Verified> onAPath = new HashSet<>();

    private boolean followed;

    // Whether a crossing could not be verified, and whether it was one for which no other search answers.
    private boolean unindexed;
    private boolean undecided;

    // How many of those that were found have had their other corners sought.
    private int cornered;

    /** Adds to the equilibria that were found before. */
    MixedSearch(TimedGame game, Dominance dominance, Box box, Listed listed, List<Verified> found) {
        this.game = game;
        this.listed = listed;
        this.found = found;
        field = GainField.of(game, box);
        verifier = new Verifier(game, dominance, field);
    }

    /**
     * Takes the open signals whose gain is zero throughout the box.
     *
     * @param tables what the path may spend, and again the fresh starts and the loops
     */
    Ending run(BitSet tied, long tables) {
        long forAStart = Math.max(tables, FEWEST_TABLES_FOR_A_START);
        Staircase.climb(field, start -> {
            List<Verified> settled = new ArrayList<>();
            game.within(forAStart, () -> settle(start).ifPresent(settled::add));
            if (settled.isEmpty()) {
                game.within(forAStart, () -> settle(Newton.bestReplies(field, start)));
            }
        });
        boolean afforded = tables / FEWEST_TABLES_FOR_A_SIGNAL > field.size()
                && followPaths(
                        game.continuous() ? tables : Math.min(tables, MOST_TABLES_FOR_A_SIGNAL * (field.size() + 4L)));
        findCorners();
        List.copyOf(found).forEach(each -> widen(each, tied));
        return ending(afforded);
    }

    /** Says whether the tables sufficed. */
    private boolean followPaths(long tables) {
        GainField perturbed = field.perturbed(OFFSET, 0);
        boolean afforded = game.within(tables, () -> follow(perturbed));
        game.within(game.continuous() ? tables : Math.min(tables, TABLES_FOR_FRESH_STARTS), this::startAfresh);
        game.within(tables, () -> followLoops(perturbed));
        if (afforded && (!followed || !indexed() || indexSum() != 1)) {
            // A tie falls the other way under these offsets.
            afforded = game.within(tables, () -> follow(field.perturbed(-OFFSET, 0)));
        }
        if (afforded && !followed) {
            // Mistakes smooth out beliefs that jump where a signal stops being met.
            afforded = game.within(tables, () -> follow(field.perturbed(10 * OFFSET, MISTAKE)));
        }
        game.within(tables, () -> followLoops(perturbed));
        return afforded;
    }

    /** Where gains can jump, a path may well end and the indices need not add up, so neither shows that anything was missed. */
    private Ending ending(boolean afforded) {
        boolean jumps =
                !game.continuous() && ((!followed && afforded) || found.stream().anyMatch(this::atAJump));
        if (indexed() && indexSum() != 1 && !jumps) {
            return indexSum() > 1 && !game.continuous() ? Ending.UNSTABLE_MISSING : Ending.INDEX_SUM_WRONG;
        }
        boolean lost = game.continuous() ? !followed : found.isEmpty();
        return lost || undecided ? Ending.UNDECIDED : Ending.FINISHED;
    }

    private boolean atAJump(Verified equilibrium) {
        double[] positions = field.positions(equilibrium.probabilities());
        double[] exact = field.at(positions);
        double[] blurred = field.perturbed(0, VANISHING).at(positions);
        return IntStream.range(0, exact.length).anyMatch(i -> Math.abs(exact[i] - blurred[i]) > JUMP);
    }

    private void startAfresh() {
        listed.strategies().forEach(strategy -> settle(positions(strategy)));
        Random random = new Random(SEED);
        for (int i = 0; i < RANDOM_STARTS; i++) {
            settle(randomStart(random));
        }
    }

    /** Adds the interval around a mixed equilibrium, and its extremes, if those with a tie change nothing for the rest. */
    private void widen(Verified mixed, BitSet tied) {
        Box point = new Box(mixed.probabilities(), mixed.probabilities());
        BitSet indifferent = game.met(point.with(tied, 1).lowest());
        indifferent.and(tied);
        if (!mixed.pure()
                && !mixed.interval()
                && !indifferent.isEmpty()
                && verifier.holdsThroughout(field.positions(point.lowest()), indifferent)) {
            found.addAll(Verified.interval(point, indifferent, mixed.drift()));
        }
    }

    /** Where twins are indifferent, seeks the other corners of that continuum: one of them mixes, and the rest do not. */
    private void findCorners() {
        for (; cornered < found.size(); cornered++) {
            double[] positions = field.positions(found.get(cornered).probabilities());
            for (int mixer : found.get(cornered).interval() ? new int[0] : GainField.mixing(positions)) {
                int[] twins = field.twins(mixer);
                for (int corner = 0;
                        twins.length > 1 && twins.length <= MOST_TWINS && corner < 1 << twins.length;
                        corner++) {
                    double[] start = positions.clone();
                    for (int j = 0; j < twins.length; j++) {
                        start[twins[j]] = corner >> j & 1;
                    }
                    Arrays.stream(twins)
                            .filter(twin -> start[twin] == 0)
                            .forEach(twin -> Staircase.root(field, start, twin).ifPresent(this::settle));
                }
            }
        }
    }

    private void follow(GainField perturbed) {
        followed |= TollPath.fromNobody(perturbed, positions -> {
            cross(positions);
            return true;
        });
    }

    private void followLoops(GainField perturbed) {
        for (int i = 0; i < found.size(); i++) {
            findCorners();
            Verified start = found.get(i);
            if (start.index().orElse(0) != 0 && onAPath.add(start)) {
                TollPath.through(perturbed, field.positions(start.probabilities()), this::cross);
            }
        }
    }

    /** Takes a crossing of a perturbed path, and says whether it is an equilibrium that no path has met. */
    private boolean cross(double[] positions) {
        Optional<Verified> settled = settle(positions)
                .or(() -> settle(Arrays.stream(positions)
                        .map(each -> Math.abs(each - Math.rint(each)) < NEAR_AN_END ? Math.rint(each) : each)
                        .toArray()));
        if (settled.isEmpty()) {
            double[] probabilities = field.probabilities(positions);
            unindexed = true;
            undecided |= !listed.searched(probabilities, probabilities)
                    && !listed.has(Verified.onPath(game, probabilities))
                    && (game.continuous() || Newton.from(field, positions).isPresent());
        }
        return settled.filter(onAPath::add).isPresent();
    }

    private Optional<Verified> settle(double[] start) {
        return Newton.from(field, start).flatMap(positions -> {
            double[] probabilities = field.probabilities(positions);
            return found.stream()
                    .filter(each -> Verified.same(each.probabilities(), probabilities))
                    .findFirst()
                    .or(() -> verifier.verify(positions).filter(found::add));
        });
    }

    private double[] positions(Strategy strategy) {
        return IntStream.range(0, field.size())
                .mapToDouble(i ->
                        field.position(strategy.probability(field.signal(i)).doubleValue()))
                .toArray();
    }

    /** Few signals mix in an equilibrium, so a start is a corner or a known equilibrium with a few of them set at random. */
    private double[] randomStart(Random random) {
        int size = field.size();
        double[] start = found.isEmpty() || random.nextBoolean()
                ? random.ints(size, 0, 2).asDoubleStream().toArray()
                : field.positions(found.get(random.nextInt(found.size())).probabilities());
        List<Integer> signals = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(signals, random);
        signals.subList(0, 1 + random.nextInt(Math.min(size, MOST_MIXING_AT_START)))
                .forEach(i -> start[i] = random.nextDouble());
        return start;
    }

    private boolean indexed() {
        return !unindexed && found.stream().allMatch(each -> each.index().isPresent());
    }

    private int indexSum() {
        return found.stream().mapToInt(each -> each.index().orElse(0)).sum();
    }
}
