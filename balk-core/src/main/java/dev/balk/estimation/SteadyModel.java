package dev.balk.estimation;

import static dev.balk.estimation.numerics.Rounding.rounded;

import dev.balk.Estimate;
import dev.balk.estimation.ServerInference.Staffing;
import dev.balk.estimation.numerics.Choices;
import dev.balk.estimation.numerics.Passage;
import dev.balk.estimation.numerics.SpreadLikelihood;
import dev.balk.estimation.numerics.SteadyQueue;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Reward;
import dev.balk.model.Service;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The rates that the statistics show, the way in which customers join, and what follows from them.
 *
 * @param game with the spread as its reward, if there is one, and otherwise with none
 * @param joins the probability of joining at each count, as far as the queue reaches
 * @param settles false if everyone joins and the queue grows without bound; the joins then end at the top count
 */
@SuppressWarnings("ArrayRecordComponent") // It stays in this package, and is never compared.
record SteadyModel(
        Staffing staffing,
        Demand demand,
        Optional<Estimate> abandonAfter,
        Optional<SpreadLikelihood> spread,
        Game game,
        double[] joins,
        boolean settles,
        Experience predicted) {
    /** How far past the top count a queue is followed where the work grows as the square of that. */
    static final int FURTHEST = 5_000;

    private static final int FURTHEST_WITH_ONE_LEVEL = 1_000_000;
    private static final int FEWEST_BALKS = 10;
    private static final double NEGLIGIBLE = 1e-10;
    private static final double MOST_WORK = 5e8;
    private static final int MOST_ROUNDS = 1_000;

    /** The statistics must lack nothing. With 0 servers, it infers them. */
    static SteadyModel of(CountStatistics counts, int servers) {
        Staffing staffing =
                servers > 0 ? new Staffing(LevelSelection.of(counts, servers)) : ServerInference.infer(counts);
        SteadyModel model = of(counts, staffing);
        int first = staffing.levels().get(0).servers();
        if (model.settles
                || counts.grew()
                || staffing.levels().size() == 1
                || staffing.levels().stream().anyMatch(level -> level.servers() != first)) {
            return model;
        }
        // A queue that cleared contradicts a last level that is too slow ever to clear it.
        SteadyModel single =
                of(counts, new Staffing(List.of(LevelSelection.of(counts, first).single()), Optional.empty()));
        return single.settles ? single : model;
    }

    private static SteadyModel of(CountStatistics counts, Staffing staffing) {
        Demand demand = Demand.of(counts);
        Optional<Estimate> abandonAfter = counts.hangUps.abandonAfter(counts, staffing.levels());
        Service service = Service.ofLevels(
                staffing.levels().stream().map(SteadyModel::level).toList());
        Game patient = Game.of(rounded(demand.arrivalRate().mean()), service, Reward.NONE);
        Game game = abandonAfter
                .map(time -> patient.withAbandonAfter(rounded(time.mean())))
                .orElse(patient);
        Optional<SpreadLikelihood> spread = Optional.empty();
        if (!demand.common()) {
            Choices choices = choices(counts);
            double constant = choices.constantCriterion();
            double threshold = choices.thresholdCriterion();
            demand = constant < threshold ? demand.withoutThreshold() : demand;
            if (counts.events(row -> row.balks) >= FEWEST_BALKS) {
                double[] needed = Passage.patienceNeeded(new SteadyQueue(game), choices.shares(), counts.top());
                spread = Optional.of(new SpreadLikelihood(choices, needed))
                        .filter(each -> choices.criterion(each.logLikelihood(), 2) < Math.min(constant, threshold));
            }
        }
        double[] joins;
        double comers = 1;
        boolean settles = true;
        if (spread.isPresent()) {
            game = game.withReward(spread.get().spread());
            joins = equilibrium(game, choices(counts).shares());
        } else if (demand.threshold().isPresent()) {
            joins = SteadyQueue.below(demand.threshold().get().mean());
        } else {
            // Those who leave whatever the count are no demand that a shorter queue would win.
            comers = 1 - (double) counts.balks() / counts.customers();
            game = game.withArrivalRate(rounded(comers * demand.arrivalRate().mean()));
            SteadyQueue queue = new SteadyQueue(game);
            OptionalInt reach =
                    queue.reach(counts.top() + 1, queue.oneLevel() ? FURTHEST_WITH_ONE_LEVEL : counts.top() + FURTHEST);
            settles = reach.isPresent();
            joins = SteadyQueue.below(reach.orElse(counts.top()));
        }
        Passage.Averages averages = Passage.averages(new SteadyQueue(game), joins);
        double joined = demand.balksRecorded() ? comers * averages.joined() : 1;
        Experience predicted = new Experience(
                OptionalDouble.of(averages.waiting()),
                OptionalDouble.of(averages.stay()),
                Math.max(0, 1 - joined),
                abandonAfter.isEmpty() ? 0 : joined * Math.max(0, 1 - averages.served() / averages.joined()));
        return new SteadyModel(staffing, demand, abandonAfter, spread, game, joins, settles, predicted);
    }

    static Choices choices(CountStatistics counts) {
        return new Choices(counts.each(row -> row.joins), counts.each(row -> row.balks));
    }

    /** Where best replies lead from the observed choices, up to a count that is practically never reached. */
    private static double[] equilibrium(Game game, double[] observed) {
        SteadyQueue queue = new SteadyQueue(game);
        double[] joins = observed;
        double work = 0;
        for (int round = 0; round < MOST_ROUNDS && work < MOST_WORK; round++) {
            double[] old = joins;
            int size = old.length;
            double[] reply = SpreadLikelihood.above(game.rewards(), Passage.patienceNeeded(queue, old, size - 1));
            double moved = IntStream.range(0, size)
                    .mapToDouble(count -> Math.abs(reply[count] - old[count]))
                    .max()
                    .orElseThrow();
            // Half steps damp the swings of customers who avoid one another.
            joins = queue.oneLevel()
                    ? reply
                    : IntStream.range(0, size)
                            .mapToDouble(count -> (reply[count] + old[count]) / 2)
                            .toArray();
            work += queue.oneLevel() ? size : (double) size * size;
            if (queue.law(reply)[size] > NEGLIGIBLE && size < observed.length + FURTHEST) {
                joins = Arrays.copyOf(joins, size + size / 4 + 5);
                Arrays.fill(joins, size, joins.length, reply[size - 1]);
            } else if (moved < NEGLIGIBLE) {
                return reply;
            }
        }
        return joins;
    }

    List<FittedLevel> levels() {
        return staffing.levels();
    }

    /** Whether the record shows no count at which customers are put off. */
    boolean everyoneJoins() {
        return spread.isEmpty() && demand.threshold().isEmpty();
    }

    private static Level level(FittedLevel fitted) {
        Level level = Level.of(rounded(fitted.rate().mean())).withServers(fitted.servers());
        return fitted.firstCount() == 0 ? level : level.withAbove(fitted.firstCount() - 1);
    }
}
