package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.Measure;
import dev.balk.app.output.ServerText;
import dev.balk.app.output.Servers;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.Voice;
import dev.balk.app.output.equilibrium.CoverageText;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.decision.Policy;
import dev.balk.decision.Ranking;
import dev.balk.measures.Measures;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The best policy, for people. */
final class OptimizeText {
    private static final double MOST_BALK = 0.5;

    private final OptimizeReport report;
    private final Voice voice;
    private final AboutModel about;
    private final Ranking ranking;
    private final Measure goal;
    private final String present;
    private final String assumed;
    private final String opposite;
    private final boolean forced;
    private final boolean least;
    private final GridAdvice advice;

    OptimizeText(OptimizeReport report, Voice voice) {
        this.voice = voice;
        present = voice.say("model as given", "present policy");
        this.report = report;
        about = report.about();
        ranking = report.ranking();
        forced = report.forced();
        goal = report.goal();
        least = report.optimizer().expense().isPresent();
        advice = new GridAdvice(report, voice);
        assumed = Plain.word(report.optimizer().assumption());
        opposite = Plain.word(report.optimizer().assumption().opposite());
    }

    void write(PrintWriter out) {
        about.heading(out);
        Words.wrapped(out, (answer() + " " + remarks()).strip());
        new PolicyTable(report, voice).write(out);
        findings().forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    /** The paragraphs that follow the table. */
    List<String> findings() {
        Optional<Outcome> chosen = ranking.best().or(report::miss).map(Policy::outcome);
        return Stream.of(
                        chosen.map(outcome -> ShortPatience.of(about.under(outcome.game())))
                                .orElse(""),
                        ranking.best().map(this::whole).orElse(""),
                        report.switchWarning(voice)
                                .map(warning -> voice.say("Warning: " + warning, ""))
                                .orElse(""),
                        otherwise(),
                        voice == Voice.COMMAND ? edges() : "",
                        coverage())
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    /** The page shows this, the warning and what is undecided beside the answer, and not among the findings. */
    String edges() {
        return ranking.best().map(advice::edges).orElse("");
    }

    String undecided() {
        return ranking.undecided() == 0
                ? ""
                : Words.count(ranking.undecided(), voice.say("was", "policy was"), voice.say("were", "policies were"))
                        + " left out as undecided, and could be better."
                        + voice.say(" If the run took as long as --time-limit, a higher one may settle that.", "");
    }

    /** The first sentence. */
    String answer() {
        return ranking.best().map(this::answer).orElseGet(this::failure);
    }

    /** The rest of the first paragraph. */
    String remarks() {
        return ranking.best().map(this::remarks).orElseGet(this::remedy);
    }

    private String answer(Policy best) {
        String answer = (least
                        ? leanest(best)
                        : "the most " + goal.key()
                                + (voice == Voice.PAGE && !report.bounds().isEmpty()
                                        ? " that meets the requirements"
                                        : "")
                                + " is "
                                + amount(goal.shown(best.outcome().measures(), about)))
                + (voice == Voice.PAGE && report.choosesItsGoal(best) ? "." : ", with " + settings(best) + ".");
        boolean alike = !report.differs(best.outcome(), best.outcomeOtherwise())
                && otherwise().isEmpty();
        if (!forced && !(alike && voice == Voice.PAGE)) {
            return voice.say("If the " + assumed + " equilibrium sets in, ", "In the " + assumed + " outcome, ")
                    + answer;
        }
        return least || !forced ? Words.capitalized(answer) : "Everyone joins, and " + answer;
    }

    private String remarks(Policy best) {
        Measures measures = best.outcome().measures();
        return ((least ? service(measures) : forced && goal != Measure.THROUGHPUT ? cheapest(measures) : "")
                        + report.asGiven().map(given -> against(best, given)).orElse("")
                        + report.asGiven()
                                .filter(given -> !given.violations().isEmpty())
                                .map(given ->
                                        " The " + present + " fails " + violations(given) + elsewhere(given) + ".")
                                .orElse(""))
                .strip();
    }

    // A requirement must hold at every equilibrium, and the table shows only one.
    private String elsewhere(Policy policy) {
        boolean shown = policy.violations().stream()
                .allMatch(each -> Double.compare(
                                each.value(),
                                Bound.of(each, report.bounds()).value().applyAsDouble(policy.outcome()))
                        == 0);
        return shown ? "" : ", if another of its " + voice.say("equilibria", "outcomes") + " sets in";
    }

    private String against(Policy best, Policy given) {
        double gain = report.gain().orElseThrow();
        if (!report.differs(best.outcome(), given.outcome())) {
            return given.violations().isEmpty() ? " The " + present + " does as well." : "";
        }
        if (least && voice == Voice.PAGE) {
            return "";
        }
        return least
                ? " The " + present + " " + (goal == Measure.MEAN_SERVERS ? "has " : "costs ")
                        + amount(given.objective()) + "."
                : " That is " + amount(Math.abs(gain)) + (gain > 0 ? " more" : " less") + " than the " + present + ".";
    }

    private String leanest(Policy best) {
        String required = Words.list(report.bounds().stream().map(Bound::typed).toList());
        return goal == Measure.MEAN_SERVERS
                ? "the fewest servers" + (required.isEmpty() ? "" : " that meet " + required) + " are "
                        + amount(best.objective())
                        + (Servers.vary(best.outcome().game()) ? " on average" : "")
                : "the least cost" + (required.isEmpty() ? "" : " that meets " + required) + " is "
                        + amount(best.objective());
    }

    private String service(Measures measures) {
        double level = Measure.SERVICE_LEVEL.of(measures, about);
        return (Double.isNaN(level) || voice == Voice.PAGE
                        ? ""
                        : " Then " + Words.percent(level) + " of arrivals are answered within "
                                + about.time(Objects.requireNonNull(about.answeredWithin())
                                        .doubleValue()) + ".")
                + (report.bounds().isEmpty()
                        ? " Nothing is required, so that is just the least "
                                + voice.say("on the grid. Add --require.", "that was tried. Add a requirement.")
                        : !forced && measures.balkFraction() > MOST_BALK
                                ? " It relies on " + Words.percent(measures.balkFraction())
                                        + " of customers not joining. To rule that out, bound "
                                        + voice.say("balkFraction or serviceLevel.", "the share who do not join.")
                                : "");
    }

    /** A key that is varied may be a small part of the policy, and the rest is easily forgotten. */
    private String whole(Policy best) {
        AboutModel chosen = about.under(best.outcome().game());
        Measures measures = best.outcome().measures();
        String levels = ServerText.levels(chosen);
        if (chosen.levels() == 1 || levels.isEmpty()) {
            return "";
        }
        return ("The whole policy is this. " + levels
                        + (Servers.vary(chosen.game())
                                ? " The mean number on duty is " + Words.number(measures.meanServers(), 4) + "."
                                : "")
                        + " " + UnusedLevel.of(chosen, List.of(measures)))
                .strip();
    }

    private String cheapest(Measures measures) {
        if (goal == Measure.WELFARE) {
            return "With no reward, that is the least cost of waiting and operating together.";
        }
        return measures.operatingCost() == 0
                ? "Service costs nothing in this model. Give " + voice.say("capacityCost", "a capacity cost")
                        + ", or a level's cost, to find the cheapest."
                : measures.revenue() == 0 ? "With no revenue, that is the least operating cost." : "";
    }

    private String failure() {
        if (report.miss().isPresent()) {
            return "No policy " + voice.say("on the grid", "that was tried") + " meets the requirements.";
        }
        if (ranking.invalid() == ranking.points()) {
            return "No " + voice.say("point of the grid", "policy that was tried") + " is a model that can be solved.";
        }
        return alwaysGrows()
                ? "The queue grows for ever "
                        + voice.say("at every point of the grid.", "under every policy that was tried.")
                : "No equilibrium that can last was settled "
                        + voice.say("at any point of the grid.", "under any policy that was tried.");
    }

    String nearestMiss() {
        return report.miss()
                .map(miss -> "The nearest miss " + voice.say("is ", "has ") + settings(miss)
                        + voice.say(", which", ", and") + " fails " + violations(miss) + elsewhere(miss) + ".")
                .orElse("");
    }

    private String remedy() {
        return report.miss()
                .map(miss -> nearestMiss() + " " + advice.shortfall(miss))
                .orElseGet(() -> alwaysGrows() ? advice.overload() : "");
    }

    private boolean alwaysGrows() {
        return ranking.overloaded() == ranking.points() - ranking.invalid() && ranking.overloaded() > 0;
    }

    private String otherwise() {
        return ranking.otherwise()
                .filter(other -> ranking.best()
                        .filter(best -> best.values().equals(other.values()) && best.objective() == other.objective())
                        .isEmpty())
                .map(other -> "If the " + opposite + voice.say(" one", " outcome") + " sets in, the "
                        + (least ? "least" : "most") + " is "
                        + amount(goal.shown(other.outcome().measures(), about)) + ", with " + settings(other) + ".")
                .orElse("");
    }

    private String coverage() {
        return (voice == Voice.PAGE
                        ? tried()
                        : "Of " + points(ranking.points()) + ", " + Words.count(ranking.feasible(), "is", "are")
                                + " feasible.")
                + (ranking.overloaded() == 0
                        ? ""
                        : voice.say(" At ", " Under ") + points(ranking.overloaded()) + " the queue grows for ever.")
                + ranking.firstInvalid()
                        .map(row -> " "
                                + Words.count(
                                        ranking.invalid(),
                                        "is not a valid model, since ",
                                        "are not valid models; in the first, ")
                                + inWords(
                                        String.valueOf(row.error().orElseThrow().getMessage())))
                        .orElse("")
                + voice.say((" " + undecided()).stripTrailing(), "")
                + (forced ? "" : " " + weighed()).stripTrailing();
    }

    /** A refusal starts with the key at fault. */
    private String inWords(String refusal) {
        String[] parts = refusal.replaceFirst("^the form: ", "").split(" is ", 2);
        return voice == Voice.PAGE && parts.length == 2 && parts[0].matches("[\\w.]+")
                ? "the " + KeyWords.inSentence(parts[0], about.game()) + " is " + parts[1]
                : refusal;
    }

    private String tried() {
        return points(ranking.points()) + (ranking.points() == 1 ? " was" : " were") + " tried"
                + (report.bounds().isEmpty()
                        ? "."
                        : ", and "
                                + (ranking.feasible() == 0
                                        ? "none meets"
                                        : Words.count(ranking.feasible(), "meets", "meet"))
                                + " the requirements.");
    }

    private String points(long count) {
        return Words.count(count, voice.say("point", "policy"), voice.say("points", "policies"));
    }

    private String weighed() {
        String shapes = CoverageText.weighed(report.shapes(), about.view());
        return voice.say(
                shapes,
                shapes.replaceFirst("\\. 'balk solve'.*", ", but it is not proven here that none was missed.")
                        .replaceFirst(" --any-strategy.*", ""));
    }

    private String settings(Policy policy) {
        return Words.list(voice.settings(report.grid(), policy.values()));
    }

    private String violations(Policy policy) {
        return Bound.failures(policy.violations(), report.bounds(), about);
    }

    private String amount(double value) {
        return goal.unit().words(value, about, goal == Measure.MEAN_SERVERS || voice == Voice.PAGE ? 4 : 6);
    }
}
