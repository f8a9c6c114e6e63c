package dev.balk.app.output.planning;

import dev.balk.app.input.periods.Slot;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Expense;
import dev.balk.decision.Violation;
import dev.balk.model.Level;
import dev.balk.planning.Obstacle;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A plan, for people: the answer, the tables, and then what to know about them. */
final class PlanText {
    private final PlanReport report;
    private final AboutModel about;
    private final Voice voice;
    private final Stretch whole;
    private final List<Bound> bounds;
    private final Optional<Expense> goal;

    PlanText(PlanReport report) {
        this.report = report;
        about = report.about();
        voice = report.request().voice();
        whole = report.whole();
        bounds = report.request().bounds();
        goal = report.request().goal();
    }

    void write(PrintWriter out) {
        about.heading(out);
        Words.wrapped(out, answer());
        new PlanTables(report).write(out);
        findings().forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    String answer() {
        return sentence()
                + service()
                + report.request()
                        .shrinkage()
                        .map(given -> " With " + given + ", roster " + hours(whole.rosterHours(given), "hour") + ".")
                        .orElse("");
    }

    String sentence() {
        String periods = Words.count(whole.periods().size(), "period", "periods");
        if (voice == Voice.PAGE && goal.isPresent() && whole.unmet() > 0) {
            return "No plan was found that meets the target: the nearest fails in " + whole.unmet() + " of " + periods
                    + ".";
        }
        return (goal.isPresent() ? "The plan" : voice.say("As given, the schedule", "The present schedule")) + " takes "
                + hours(whole.serverHours(), "agent-hour")
                + (whole.cost() == 0 ? "" : " at a cost of " + amount(whole.cost()))
                + (bounds.isEmpty()
                        ? " in " + periods
                        : whole.unmet() == 0
                                ? " and meets " + Violations.asked(bounds) + " in every period"
                                : ", and fails in " + whole.unmet() + " of " + periods)
                + ".";
    }

    private String service() {
        List<String> parts = new ArrayList<>();
        part(Measure.SERVICE_LEVEL)
                .ifPresent(share -> parts.add(
                        share + " are " + Measure.SERVICE_LEVEL.label(about).replaceFirst("^A", "a")));
        part(Measure.BALK_FRACTION).filter(share -> !share.equals("0%")).ifPresent(share -> parts.add(share + " balk"));
        part(Measure.ABANDON_FRACTION)
                .filter(share -> !share.equals("0%"))
                .ifPresent(share -> parts.add(share + " leave unserved"));
        part(Measure.MEAN_WAIT)
                .map(time -> "the mean wait is " + time)
                .or(() -> part(Measure.MEAN_TIME).map(time -> "the mean stay is " + time))
                .ifPresent(parts::add);
        boolean shares = !parts.isEmpty() && parts.get(0).contains("%");
        return parts.isEmpty()
                ? ""
                : (shares ? " Of " : " For ") + arrivals() + " arrivals, " + Words.list(parts) + ".";
    }

    /** They are a mean, of which a fraction tells something only if they are few. */
    private String arrivals() {
        double mean = whole.arrivals();
        return mean < 10 ? Words.number(mean, 2) : amount(Math.rint(mean));
    }

    private Optional<String> part(Measure measure) {
        double value = report.value(measure, whole);
        return Double.isNaN(value)
                ? Optional.empty()
                : Optional.of(measure.unit().words(value, about, 3));
    }

    static String amount(double value) {
        return value < 1_000 || value > 1e12
                ? Words.number(value, 5)
                : String.format(Locale.ROOT, "%,.1f", value).replaceFirst("\\.0$", "");
    }

    private static String hours(double value, String noun) {
        return hours(value) + " " + noun + (hours(value).equals("1") ? "" : "s");
    }

    static String hours(double value) {
        return value < 100 ? Words.number(value, 3) : amount(Math.rint(10 * value) / 10);
    }

    String neverServed() {
        List<PeriodResult> found = whole.periods().stream()
                .filter(period -> Double.isInfinite(
                        report.value(Measure.MEAN_TIME, period.planned().measures(), period)))
                .toList();
        if (found.isEmpty()) {
            return "";
        }
        return "Some who arrive at " + SteadyText.named(found) + " are left with nobody to serve them, so the mean "
                + (Double.isInfinite(report.value(Measure.MEAN_WAIT, whole)) ? "wait and stay are" : "stay is")
                + " infinite.";
    }

    List<String> findings() {
        return Stream.concat(faults().stream(), remarks().stream())
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    /** Where the plan falls short. Some of these may be empty, as may the remarks. */
    List<String> faults() {
        return Stream.concat(
                        goal.isPresent() ? Stream.of(Obstacle.values()).map(this::unmet) : Stream.of(failed()),
                        Stream.of(neverServed(), shrinking()))
                .toList();
    }

    List<String> remarks() {
        return List.of(SteadyText.of(report), ShortPatience.of(about), standby(), proof(), terms());
    }

    private String failed() {
        List<PeriodResult> found =
                whole.periods().stream().filter(period -> !period.met()).toList();
        if (found.isEmpty()) {
            long overloaded =
                    whole.periods().stream().filter(PeriodResult::isOverloaded).count();
            return bounds.isEmpty() && 2 * overloaded > whole.periods().size()
                    ? "Most periods are overloaded."
                            + voice.say(
                                    " To find the agents that would do, add --vary service.1.servers"
                                            + " --answered-within 20s --require 'serviceLevel>=80%' or the like.",
                                    "")
                    : "";
        }
        PeriodResult worst = worst(found);
        return (found.size() == 1 ? "" : "The requirements fail at " + SteadyText.named(found) + ". At worst, ")
                + worst.name() + " fails " + failures(worst)
                + "." + voice.say(" To find the agents that would do, add --vary service.1.servers.", "");
    }

    private String unmet(Obstacle obstacle) {
        List<PeriodResult> found = whole.periods().stream()
                .filter(period -> period.planned().obstacle().equals(Optional.of(obstacle)))
                .toList();
        if (found.isEmpty()) {
            return "";
        }
        PeriodResult worst = worst(found);
        return "No policy was found that meets the requirements at " + SteadyText.named(found) + ". "
                + (found.size() == 1 ? "The nearest" : "At worst, at " + worst.name() + ", the nearest") + " fails "
                + failures(worst) + ". "
                + switch (obstacle) {
                    case EDGE_OF_GRID ->
                        voice.say(
                                "Values past the ends of the grid would meet the requirements, so widen --vary.",
                                "More agents than were allowed would meet the requirements.");
                    case CARRY_OVER ->
                        "Some policy would do in the steady state, but not with the queue that the period takes over"
                                + " or the service that follows it. Look at the periods around it.";
                    case CONFLICT ->
                        "The search met each requirement, but not all at once"
                                + voice.say(", on the grid or past its ends", "")
                                + ". That is no proof that nothing would. Relax one of them.";
                    case OUT_OF_REACH ->
                        "The search tried " + voice.say("values past the ends of the grid", "far more agents")
                                + " too, and they did not help. That is no proof that none would. Relax the requirement, or change "
                                + voice.say("another key.", "the model.");
                };
    }

    private static PeriodResult worst(List<PeriodResult> periods) {
        return periods.stream()
                .max(Comparator.comparingDouble(period -> period.violations().stream()
                        .mapToDouble(Violation::distance)
                        .sum()))
                .orElseThrow();
    }

    private String failures(PeriodResult period) {
        return Bound.failures(period.violations(), bounds, about);
    }

    private String standby() {
        return UnusedLevel.find(List.of(whole.measures())).stream()
                .mapToObj(level -> "Level " + (level + 1) + " is hardly ever in force, if at all. A lower "
                        + voice.say("'above'", "switch point") + " would bring it in.")
                .findFirst()
                .orElse("");
    }

    // Varying the first level leaves the later ones as they are.
    private String shrinking() {
        List<PeriodResult> found = whole.periods().stream()
                .filter(period -> {
                    List<Level> levels = period.game().service().levels().orElseThrow();
                    return levels.get(levels.size() - 1).servers()
                            < levels.get(0).servers();
                })
                .toList();
        return found.isEmpty()
                ? ""
                : "At " + SteadyText.named(found) + " the last level has fewer agents than the first, so a long queue"
                        + " takes agents away. Unless that is meant, give that level more"
                        + voice.say(", or vary its servers too.", ".");
    }

    private String proof() {
        if (goal.isEmpty()) {
            return "";
        }
        if (bounds.isEmpty()) {
            return "Nothing is required, so the plan only saves. Add a "
                    + voice.say("bound, as in --answered-within 20s --require 'serviceLevel>=80%'.", "target.");
        }
        if (whole.unmet() > 0) {
            return "";
        }
        String less = goal.get() == Expense.COST ? "costs less" : "has fewer agent-hours";
        return report.plan().provenCheapest()
                ? "It is proven that no plan " + voice.say("on the grid ", "") + less + " and meets the requirements."
                : "No single period can " + voice.say("save by one step in one key", "do with one agent fewer")
                        + " without failing a requirement. A quite different plan that " + less
                        + " has not been ruled out.";
    }

    private String terms() {
        List<String> sentences = new ArrayList<>(report.timetable().notes());
        sentences.removeIf(note -> voice == Voice.PAGE && note.startsWith("--"));
        if (whole.periods().stream().anyMatch(period -> !period.game().everyoneJoins())) {
            sentences.add("Customers decide whether to join, so demand answers to the staffing. Each period has the "
                    + Plain.word(report.request().assumption()) + " equilibrium of its steady game.");
        }
        if (!report.request().ofTable()) {
            Slot last = whole.periods().get(whole.periods().size() - 1).slot();
            sentences.add(
                    last.closes()
                            ? "The day starts empty. It closes at " + last.to() + ", and the queue is then finished."
                            : "The day repeats round the clock, so the first period takes over the queue of the last.");
        }
        return String.join(" ", sentences);
    }
}
