package dev.balk.app.questions;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.app.output.planning.PlanReport;
import dev.balk.decision.Expense;
import dev.balk.equilibrium.Solver;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.planning.Plan;
import dev.balk.planning.Planner;
import java.util.List;
import java.util.Optional;

/** How many are needed through a day or a week? Without a goal, it evaluates the periods as they are. */
public final class DayPlan {
    // The measures of a period are good to about 1e-8.
    private static final double NEAREST_TO_AN_END = 1e-7;
    // A longer queue is slow to follow, and nobody has such a schedule.
    private static final double MOST_BACKLOG = 2_000;

    private final AboutModel about;
    private final Timetable periods;
    private final PlanReport.Request request;
    private final Planner planner;

    /** @throws BadInput for a requirement that a plan cannot take */
    public DayPlan(AboutModel about, Timetable periods, PlanReport.Request request) {
        this.about = about;
        this.periods = periods;
        this.request = request;
        Planner strict =
                Planner.minimizing(request.goal().orElse(Expense.SERVERS)).withAssumption(request.assumption());
        for (Bound bound : request.bounds()) {
            requireDecidable(bound);
            try {
                strict = strict.withRequirement(bound.requirement());
            } catch (InputException e) {
                throw Value.ofOption("--require", bound.typed())
                        .refuse("a period has no percentiles, welfare or surplus, and no measures by class or belief."
                                + " Bound one such as serviceLevel, meanWait, abandonFraction or occupancy.");
            }
        }
        planner = strict;
    }

    public PlanReport report(Solver solver) {
        try {
            Plan plan = request.goal().isEmpty()
                    ? planner.evaluate(periods.periods(), solver)
                    : planner.plan(periods.axes(), periods.choices(), solver);
            return new PlanReport(about, periods, request, plan);
        } catch (InputException e) {
            throw periods.explain(e);
        }
    }

    /** The periods of a plan with the model's own agents. It is empty if it names none, or they are far too few. */
    public static Optional<PlanReport> asGiven(ModelFile file, PlanReport plan, Solver solver) {
        if (file.form().keySet().stream().noneMatch(path -> path.endsWith(".servers"))) {
            return Optional.empty();
        }
        PlanReport.Request asked = plan.request();
        PlanReport.Request request = new PlanReport.Request(
                Optional.empty(),
                asked.bounds(),
                asked.assumption(),
                asked.shrinkage(),
                asked.ofTable(),
                asked.unfolded(),
                asked.voice());
        try {
            Timetable periods = Timetable.of(file, null, null, List.of());
            return standsIn(periods) || backlog(periods.periods()) > MOST_BACKLOG
                    ? Optional.empty()
                    : Optional.of(new DayPlan(plan.about(), periods, request).report(solver));
        } catch (BadInput | InputException noResult) {
            return Optional.empty();
        }
    }

    /** A forecast or a log without agents gets the fewest that keep up in each period, which is nobody's schedule. */
    private static boolean standsIn(Timetable periods) {
        return periods.games().stream().allMatch(game -> {
            Level team = game.service().levels().orElseThrow().get(0);
            double load = game.arrivalRate().doubleValue() / team.rate().doubleValue();
            // The rates were rounded after the agents were chosen.
            return Math.abs(team.servers() - 0.5 - load) <= 0.5 + 1e-5 * load;
        });
    }

    /** Roughly the longest queue, if customers flowed like water. */
    private static double backlog(List<DayPart> periods) {
        double queue = 0;
        double longest = 0;
        for (DayPart period : periods) {
            Game game = period.game();
            double excess = game.everyoneJoins() && !Servers.takeBatches(game)
                    ? game.arrivalRate().doubleValue()
                            - game.service().finalCapacity().doubleValue()
                    : 0;
            queue = Math.min(
                    queue + excess * period.length().doubleValue(), game.room().orElse(Integer.MAX_VALUE));
            if (game.abandonAfter().isPresent()) {
                queue = Math.min(queue, excess * game.abandonAfter().get().doubleValue());
            }
            longest = Math.max(longest, queue);
            queue = period.closes() ? 0 : Math.max(0, queue);
        }
        return longest;
    }

    /** Refuses a bound that more servers only come ever nearer to, and that rounding alone would meet. */
    private void requireDecidable(Bound bound) {
        List<Game> games = periods.games();
        Measure measure = bound.measure();
        boolean ofAll = measure == Measure.SERVICE_LEVEL;
        if (measure == null || bound.requirement().isUpperBound() == ofAll) {
            return;
        }
        String example = switch (measure) {
            case SERVICE_LEVEL -> ">=99.9%";
            case MEAN_WAIT -> "<=1s";
            case WAIT_PROBABILITY -> "<=0.1%";
            case ABANDON_FRACTION -> games.stream().anyMatch(AboutModel::leavesUnserved) ? "<=0.1%" : "";
            case BALK_FRACTION -> games.stream().anyMatch(DayPlan::turnsAway) ? "<=0.1%" : "";
            default -> "";
        };
        double limit = bound.requirement().bound().doubleValue();
        // A wait is small or not beside a service.
        double scale = measure != Measure.MEAN_WAIT
                ? 1
                : games.stream()
                        .flatMap(game -> Servers.fastestRate(game).stream())
                        .mapToDouble(Number::doubleValue)
                        .max()
                        .orElse(1);
        if (!example.isEmpty() && (ofAll ? 1 - limit : limit * scale) <= NEAREST_TO_AN_END) {
            throw new BadInput("the requirement " + request.voice().say(Echo.value(bound.typed()), bound.typed())
                    + " leaves nothing to chance. A queue can always build up, "
                    + request.voice()
                            .say(
                                    "and a plan's measures are good to about 1e-8, so only rounding would meet it.",
                                    "however many serve.")
                    + " Leave some room"
                    + request.voice().say(", as in '" + measure.key() + example + "'.", "."));
        }
    }

    private static boolean turnsAway(Game game) {
        return !game.everyoneJoins() || AboutModel.hasRoom(game);
    }
}
