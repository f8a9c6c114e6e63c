package dev.balk.app.output.planning;

import dev.balk.app.input.periods.Slot;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.decision.Assumption;
import dev.balk.decision.Expense;
import dev.balk.measures.QueueMeasures;
import dev.balk.planning.Plan;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A plan for a day or a week. */
public final class PlanReport implements Report {
    /** Those that a period without demand lacks. */
    public static final Set<Measure> OF_ARRIVALS = Set.of(
            Measure.BALK_FRACTION,
            Measure.ABANDON_FRACTION,
            Measure.MEAN_TIME,
            Measure.MEAN_WAIT,
            Measure.WAIT_PROBABILITY,
            Measure.SERVICE_LEVEL);

    private final AboutModel about;
    private final Timetable timetable;
    private final Request request;
    private final Plan plan;
    private final Stretch whole;
    private final List<Stretch> days = new ArrayList<>();

    /**
     * What was asked.
     *
     * @param goal empty if the periods were only evaluated
     * @param ofTable whether the periods are a table's, whose notes say when it closes
     * @param unfolded whether the text has a line for each period however many there are
     */
    public record Request(
            Optional<Expense> goal,
            List<Bound> bounds,
            Assumption assumption,
            Optional<Shrinkage> shrinkage,
            boolean ofTable,
            boolean unfolded,
            Voice voice) {}

    public PlanReport(AboutModel about, Timetable timetable, Request request, Plan plan) {
        this.about = about;
        this.timetable = timetable;
        this.request = request;
        this.plan = plan;
        List<Slot> slots = timetable.slots();
        List<PeriodResult> periods = IntStream.range(0, slots.size())
                .mapToObj(i -> PeriodResult.of(slots.get(i), plan.periods().get(i), request.bounds(), request.goal()))
                .toList();
        whole = new Stretch(periods, plan.total());
        int start = 0;
        for (int end = 1; end <= slots.size(); end++) {
            if (end == slots.size()
                    || !slots.get(end).day().equals(slots.get(start).day())) {
                days.add(
                        end - start == slots.size()
                                ? whole
                                : new Stretch(periods.subList(start, end), plan.total(start, end)));
                start = end;
            }
        }
    }

    public AboutModel about() {
        return about;
    }

    public Request request() {
        return request;
    }

    Timetable timetable() {
        return timetable;
    }

    Plan plan() {
        return plan;
    }

    Stretch whole() {
        return whole;
    }

    public List<PeriodResult> periods() {
        return whole.periods();
    }

    /** One, unless the periods have several labels. */
    public List<Stretch> days() {
        return days;
    }

    /** The measure that tells best how well customers are served. */
    public Measure headline() {
        if (about.answeredWithin() != null && whole.measures().meanWait().isPresent()) {
            return Measure.SERVICE_LEVEL;
        }
        return request.bounds().stream()
                .flatMap(bound -> Optional.ofNullable(bound.measure()).stream())
                .findFirst()
                .orElse(whole.measures().meanWait().isPresent() ? Measure.MEAN_WAIT : Measure.MEAN_TIME);
    }

    /** A measure of a period, or of the same period under other terms. Without demand, those of its arrivals are NaN. */
    public double value(Measure measure, QueueMeasures measures, PeriodResult period) {
        return value(measure, measures, period.slot().hasDemand());
    }

    double value(Measure measure, Stretch stretch) {
        return value(measure, stretch.measures(), stretch.hasDemand());
    }

    private double value(Measure measure, QueueMeasures measures, boolean demand) {
        if (demand) {
            return measure.shown(measures, about);
        }
        return OF_ARRIVALS.contains(measure) ? Double.NaN : withoutTrace(measure.shown(measures, about));
    }

    /** The measures under their keys. */
    Map<String, Object> members(QueueMeasures measures, boolean demand) {
        Map<String, Object> members = Measure.members(measures, about);
        if (!demand) {
            members.replaceAll((key, value) -> value instanceof Double number ? withoutTrace(number) : value);
            OF_ARRIVALS.forEach(measure -> members.replace(measure.key(), Double.NaN));
        }
        return members;
    }

    /** The game of a period without demand has a trace of arrivals, which is no result. */
    public static double withoutTrace(double value) {
        return Math.abs(value) < 1e-30 ? 0 : value;
    }

    /** The answer, as a paragraph. */
    public String answer() {
        return new PlanText(this).answer();
    }

    /** Where a mean wait or stay is infinite, and why; empty if none is. */
    public String neverServed() {
        return new PlanText(this).neverServed();
    }

    /** The paragraphs that follow the tables. */
    public List<String> findings() {
        return new PlanText(this).findings();
    }

    @Override
    public void text(PrintWriter out) {
        new PlanText(this).write(out);
    }

    @Override
    public void json(Json json) {
        new PlanFields(this).json(json);
    }

    @Override
    public void csv(Csv csv) {
        new PlanFields(this).csv(csv);
    }
}
