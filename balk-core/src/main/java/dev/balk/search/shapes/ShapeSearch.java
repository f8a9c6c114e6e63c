package dev.balk.search.shapes;

import dev.balk.LimitException;
import dev.balk.chain.Averages;
import dev.balk.chain.QueueModel;
import dev.balk.chain.ThresholdModel;
import dev.balk.model.Rationals;
import dev.balk.search.shapes.Dominance.Reduced;
import dev.balk.search.shapes.ShapeFindings.Ending;
import dev.balk.search.shapes.ShapeFindings.Proof;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The strategies of any shape under which customers are content on every signal, met or not. It runs on one thread. */
public final class ShapeSearch {
    private static final int MOST_CHOICES = 2_000;

    // Where each open signal cannot be split even once, only a box that needs no split can still be settled.
    private static final int TABLES_FOR_A_SPLIT = 8;
    private static final int TABLES_FOR_ONE_LEAF = 40;

    private static final String STAGE = "Searching for other shapes";

    private final QueueModel model;
    private final TimedGame game;
    private final Listed listed;
    private final Work work;
    private final List<Verified> found = new ArrayList<>();
    private Proof proof = Proof.NONE;

    private ShapeSearch(QueueModel model, Listed listed, Duration timeLimit, Work work) {
        this.model = model;
        this.listed = listed;
        this.work = work;
        game = new TimedGame(model, timeLimit);
    }

    /** Refuses a game with too many signals on which joining might pay. One without thresholds has limits of its own. */
    public static void requireInReach(QueueModel model) {
        if (model instanceof ThresholdModel && model.choices() > MOST_CHOICES) {
            throw new LimitException(
                    "reward",
                    Rationals.format(model.game().reward()),
                    String.format(
                            Locale.ROOT,
                            "customers might join on %,d signals, and the search for other shapes is limited to %,d. Search thresholds alone, or solve a smaller queue.",
                            model.choices(),
                            MOST_CHOICES));
        }
    }

    /** Unless it is to prove, it stops short of a costly proof that no pure equilibrium is missing. */
    public static ShapeFindings of(QueueModel model, Listed listed, boolean prove, Duration timeLimit, Work work) {
        requireInReach(model);
        requireMatrices();
        ShapeSearch search = new ShapeSearch(model, listed, timeLimit, work);
        Ending ending;
        work.report(STAGE, 0);
        try {
            ending = search.run(prove);
        } catch (TimedGame.TimeUp timeUp) {
            ending = Ending.OUT_OF_TIME;
        }
        work.report(STAGE, 1);
        return new ShapeFindings(search.shapes(), search.proof, ending);
    }

    /** On the module path EJML is optional, and the first mixed equilibrium would be a late time to miss it. */
    public static void requireMatrices() {
        ModuleLayer layer = ShapeSearch.class.getModule().getLayer();
        if (layer != null && layer.findModule("ejml.ddense").isEmpty()) {
            throw new IllegalStateException("The search for other shapes needs EJML. Put its jars on the module path,"
                    + " and start Java with --add-modules ejml.ddense.");
        }
    }

    private Ending run(boolean prove) {
        Box whole = Box.whole(Math.max(1, model.choices()));
        if (listed.searched(whole.lowest(), whole.highest())) {
            return proven();
        }
        Dominance dominance = new Dominance(game);
        // Every signal starts open, so none can be contradicted.
        Reduced reduced = dominance.reduce(whole).orElseThrow();
        Box box = reduced.box().trimmed();
        if (listed.searched(box.lowest(), box.highest())) {
            return proven();
        }
        Reduced root = new Reduced(box, reduced.tied(), reduced.unproven());
        Branching branching = new Branching(game, dominance, listed::has, found::add);
        long affordable = model.affordableTables();
        boolean hopeless = affordable / TABLES_FOR_A_SPLIT < box.open().cardinality();
        boolean branched = game.within(
                hopeless ? Math.min(affordable, TABLES_FOR_ONE_LEAF) : affordable, () -> branching.search(root));
        if (branching.alone()) {
            return proven();
        }
        proof = branched && !branching.undecided() ? Proof.PURE : Proof.NONE;
        work.report(STAGE, 0.5);
        BitSet tied = box.open();
        tied.and(root.tied());
        Ending ending = box.open().isEmpty()
                ? Ending.UNDECIDED
                : new MixedSearch(game, dominance, box, listed, found).run(tied, affordable);
        if (prove && !branched) {
            branching.search(root);
            proof = branching.alone() ? Proof.ALL : branching.undecided() ? Proof.NONE : Proof.PURE;
        }
        return branching.undecided() ? Ending.UNDECIDED : ending;
    }

    private Ending proven() {
        proof = Proof.ALL;
        return Ending.FINISHED;
    }

    /** One for each way to act on the signals that are met: the most lasting, and of those a pure one. */
    private List<Shape> shapes() {
        found.sort(Comparator.comparing((Verified each) -> !each.interval())
                .thenComparing(Verified::drift)
                .thenComparing(each -> !each.pure()));
        Map<BitSet, List<double[]>> byMet = new HashMap<>();
        List<Shape> shapes = new ArrayList<>();
        for (Verified each : found) {
            double[] all = each.probabilities();
            double[] onPath = Verified.onPath(game, all);
            List<double[]> kept = byMet.computeIfAbsent(game.met(all), met -> new ArrayList<>());
            if (!listed.has(onPath)
                    && (each.interval() || !listed.searched(all, all))
                    && kept.stream().noneMatch(other -> Verified.same(onPath, other))) {
                kept.add(onPath);
                shapes.add(each.shape(game));
            }
        }
        return byThroughput(model, shapes);
    }

    public static List<Shape> byThroughput(QueueModel model, List<Shape> shapes) {
        if (shapes.size() < 2) {
            return shapes;
        }
        List<Averages> averages =
                model.averages(shapes.stream().map(Shape::strategy).toList());
        return IntStream.range(0, shapes.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> averages.get(i).throughput())
                        // Where a tie changes no digit of the throughput, its interval still lies between its ends.
                        .thenComparingDouble(i -> shapes.get(i).probabilities().stream()
                                .mapToDouble(p -> p)
                                .sum()))
                .map(shapes::get)
                .toList();
    }
}
