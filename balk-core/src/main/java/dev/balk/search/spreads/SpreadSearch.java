package dev.balk.search.spreads;

import dev.balk.chain.Evaluation;
import dev.balk.chain.QueueModel;
import dev.balk.chain.Reply;
import dev.balk.search.shapes.Box;
import dev.balk.search.shapes.Shape;
import dev.balk.search.shapes.ShapeFindings;
import dev.balk.search.shapes.ShapeFindings.Ending;
import dev.balk.search.shapes.ShapeFindings.Proof;
import dev.balk.search.shapes.ShapeSearch;
import dev.balk.search.shapes.TimedGame;
import dev.balk.search.shapes.Verified;
import dev.balk.work.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The equilibria of a game in which some rewards have a spread. Bounds prove that there is one, or narrow the search. A curve and
 * fresh starts then find them, which proves nothing. It runs on one thread.
 */
public final class SpreadSearch {
    private static final String STAGE = "Searching for equilibria";
    private static final double SAME = 1e-6;
    private static final double NUDGE = 1e-10;
    private static final long FEWEST_ROUNDS = 40;
    private static final long FEWEST_TABLES = 400;
    private static final int RANDOM_STARTS = 24;
    private static final long SEED = 1;

    private final QueueModel model;
    private final TimedGame game;
    private final List<Verified> found = new ArrayList<>();
    private Proof proof = Proof.NONE;

    private SpreadSearch(QueueModel model, Duration timeLimit) {
        this.model = model;
        game = new TimedGame(model, timeLimit);
    }

    public static ShapeFindings of(QueueModel model, Duration timeLimit, Work work) {
        ShapeSearch.requireMatrices();
        SpreadSearch search = new SpreadSearch(model, timeLimit);
        Ending ending;
        work.report(STAGE, 0);
        try {
            ending = search.run();
        } catch (TimedGame.TimeUp timeUp) {
            ending = Ending.OUT_OF_TIME;
        }
        work.report(STAGE, 1);
        return new ShapeFindings(search.shapes(), search.proof, ending);
    }

    private Ending run() {
        long tables = Math.max(Math.min(FEWEST_TABLES, 10 * model.affordableTables()), model.affordableTables());
        Box box = Contraction.of(game, model.choices(), Math.max(FEWEST_ROUNDS, model.affordableTables() / 2));
        FixedPoints points = new FixedPoints(game, box, 0);
        settle(box, points, box.lowest());
        boolean closed = Contraction.closed(game, box);
        if (!found.isEmpty() && (closed || Contraction.wide(box).isEmpty())) {
            proof = closed ? Proof.ALL : Proof.NONE;
            return Ending.FINISHED;
        }
        settle(box, points, box.highest());
        new TollCurve(game, box).scan(tables, start -> settle(box, points, start));
        Random random = new Random(SEED);
        game.within(tables, () -> {
            for (int i = 0; i < RANDOM_STARTS && !addsUp(); i++) {
                settle(box, points, randomStart(box, random));
            }
        });
        return found.isEmpty()
                ? Ending.UNDECIDED
                : addsUp() ? Ending.FINISHED : indexSum() > 1 ? Ending.UNSTABLE_MISSING : Ending.INDEX_SUM_WRONG;
    }

    /** A point between two that were found, or anywhere in the box. */
    private double[] randomStart(Box box, Random random) {
        boolean among = found.size() > 1 && random.nextBoolean();
        double[] one = among ? found.get(random.nextInt(found.size())).probabilities() : box.lowest();
        double[] other = among ? found.get(random.nextInt(found.size())).probabilities() : box.highest();
        double part = random.nextDouble();
        Arrays.setAll(one, s -> one[s] + (among ? part : random.nextDouble()) * (other[s] - one[s]));
        return one;
    }

    /** Where some without a spread are indifferent whatever they do, it takes the two extremes. */
    private void settle(Box box, FixedPoints points, double[] start) {
        points.from(start).ifPresent(shares -> {
            List<Integer> tied = tied(shares);
            if (tied.isEmpty()) {
                add(points, shares);
                return;
            }
            for (int end = 0; end <= 1; end++) {
                double[] extreme = shares.clone();
                for (int signal : tied) {
                    extreme[signal] = end;
                }
                new FixedPoints(game, box, (2 * end - 1) * NUDGE).from(extreme).ifPresent(each -> add(points, each));
            }
        });
    }

    private List<Integer> tied(double[] shares) {
        List<Reply> replies = game.replies(shares);
        Evaluation gains = game.under(shares);
        return IntStream.range(0, shares.length)
                .filter(s -> !replies.get(s).isSpread()
                        && Math.abs(replies.get(s).gain()) < NUDGE * game.scale()
                        && gains.constant(s))
                .boxed()
                .toList();
    }

    private void add(FixedPoints points, double[] shares) {
        if (found.stream()
                .allMatch(each -> FixedPoints.distance(each.probabilities(), shares) > SAME
                        && !points.blurred(each.probabilities(), shares))) {
            points.verified(shares).ifPresent(found::add);
        }
    }

    private boolean addsUp() {
        return indexSum() == 1 || found.stream().anyMatch(each -> each.index().isEmpty());
    }

    private int indexSum() {
        return found.stream().mapToInt(each -> each.index().orElse(0)).sum();
    }

    /** One for each way to act on the signals that are met, and of those the most lasting. */
    private List<Shape> shapes() {
        found.sort(Comparator.comparing(Verified::drift));
        List<double[]> kept = new ArrayList<>();
        List<Shape> shapes = new ArrayList<>();
        for (Verified each : found) {
            double[] onPath = Verified.onPath(game, each.probabilities());
            if (kept.stream().allMatch(other -> FixedPoints.distance(onPath, other) > SAME)) {
                kept.add(onPath);
                shapes.add(each.shape(game));
            }
        }
        return ShapeSearch.byThroughput(model, shapes);
    }
}
