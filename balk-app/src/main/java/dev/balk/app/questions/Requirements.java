package dev.balk.app.questions;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Numbers;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Measure.Unit;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.decision.Requirement;
import dev.balk.equilibrium.Solver;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads {@code --require}. */
public final class Requirements {
    private static final String OPTION = "--require";
    private static final Pattern FORM = Pattern.compile("\\s*([^<>≤≥]{1,200}?)\\s*(<=|>=|<|>|≤|≥)\\s*(.+?)\\s*");
    private static final Pattern PERCENTILE = Pattern.compile("(?i)(?:timePercentiles\\.)?p(\\d{1,2}(?:\\.\\d{1,4})?)");
    private static final Pattern WAIT_PERCENTILE =
            Pattern.compile("(?i)wait[_-]?(?:percentiles\\.)?p(\\d{1,2}(?:\\.\\d{1,4})?)");
    private static final Pattern LEVEL = Pattern.compile("(?i)level_?share\\.(\\d{1,9})");
    private static final Pattern MODE = Pattern.compile("(?i)mode_?share\\.(.+)");

    private static final Pattern PART = Pattern.compile("(?i)by_?(customers|belief)\\.(.+)\\.([\\w-]+)");

    private final AboutModel about;
    private final Solver solver;
    private final String typed;
    private final String name;
    private final String relation;
    private final String number;

    private Requirements(String text, AboutModel about, Solver solver) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BadInput(OPTION + " must be a measure, then <=, <, >= or >, then a number. Write it like"
                    + " 'meanTime<=5', in quotes so that the shell leaves it alone.");
        }
        this.about = about;
        this.solver = solver;
        typed = Words.oneLine(text.strip());
        name = parts.group(1);
        relation = parts.group(2);
        number = parts.group(3);
    }

    /** A plan can take those that bound a measure which a period has too. */
    public static List<Bound> parse(List<String> texts, AboutModel about, Solver solver) {
        return texts.stream()
                .map(text -> new Requirements(text, about, solver).read())
                .toList();
    }

    private Bound read() {
        Matcher stay = PERCENTILE.matcher(name);
        if (stay.matches() && Double.parseDouble(stay.group(1)) > 0) {
            BigFraction share = Numbers.parse(OPTION, stay.group(1)).divide(100);
            Solver quiet = solver.withThreads(1).withProgress(Progress.NONE);
            return ofOutcome(
                            name, "Stay p" + stay.group(1), Unit.TIME, null, outcome -> quantile(outcome, share, quiet))
                    .onStay(-Math.log1p(-share.doubleValue()));
        }
        Matcher wait = WAIT_PERCENTILE.matcher(name);
        if (wait.matches() && Double.parseDouble(wait.group(1)) > 0) {
            BigFraction share = Numbers.parse(OPTION, wait.group(1)).divide(100);
            return ofOutcome(
                            name,
                            "Wait p" + wait.group(1),
                            Unit.TIME,
                            null,
                            outcome -> about.withinLimits(
                                    name, () -> outcome.measures().waitQuantile(share)))
                    .onWait();
        }
        Matcher level = LEVEL.matcher(name);
        if (level.matches()) {
            return level(Integer.parseInt(level.group(1)) - 1);
        }
        Matcher mode = MODE.matcher(name);
        if (mode.matches()) {
            List<Mode> modes = about.game().modes();
            int index =
                    index(name, mode.group(1), modes.stream().map(Mode::name).toList(), "mode", "modes");
            return ofQueue(
                    name,
                    Measure.modeLabel(modes.get(index)),
                    Unit.SHARE,
                    null,
                    measures -> measures.modeShare().get(index));
        }
        Matcher part = PART.matcher(name);
        if (part.matches()) {
            return marked(part(part), measure(part.group(3)));
        }
        Measure measure = asked(measure(name));
        Bound bound = measure.ofAnyQueue()
                ? ofQueue(
                        measure.key(),
                        measure.label(about),
                        measure.unit(),
                        measure,
                        measures -> measure.of(measures, about))
                : ofOutcome(
                        measure.key(),
                        measure.label(about),
                        measure.unit(),
                        measure,
                        outcome -> measure.of(outcome.measures(), about));
        return marked(bound, measure);
    }

    private Bound marked(Bound bound, Measure measure) {
        if (measure.isOfStaffing()
                && measure.unit() == Unit.SHARE
                && limit(Unit.SHARE).compareTo(BigFraction.ONE) > 0) {
            throw new BadInput(OPTION + " is " + Echo.value(typed) + ", but " + measure.key()
                    + " is a share. Write it like 80% or 0.8.");
        }
        return measure == Measure.MEAN_TIME ? bound.onStay(1) : measure.needsWaits() ? bound.onWait() : bound;
    }

    private Bound level(int index) {
        if (index < 0 || index >= about.levels()) {
            throw new BadInput(OPTION + " names " + name + ", but the model's levels count from 1 to " + about.levels()
                    + ". Give one of them.");
        }
        return ofQueue(
                name,
                Measure.levelLabel(index),
                Unit.SHARE,
                null,
                measures ->
                        measures.levelShare().stream().skip(index).findFirst().orElse(Double.NaN));
    }

    private Bound part(Matcher part) {
        Game game = about.game();
        Measure measure = asked(measure(part.group(3)));
        String label = measure.label(about) + ", ";
        if (part.group(1).equalsIgnoreCase("belief")) {
            int index = index(
                    name, part.group(2), Collections.nCopies(game.beliefs().size(), ""), "belief", "beliefs");
            return ofOutcome(
                    name,
                    label + "belief " + (index + 1),
                    measure.unit(),
                    null,
                    outcome -> measure.of(outcome.measures().byBelief().get(index), about));
        }
        List<String> classes = game.classes().stream().map(CustomerClass::name).toList();
        int index = index(name, part.group(2), classes, "class", "classes");
        if (!Measure.OF_A_CLASS.contains(measure)) {
            throw new BadInput(OPTION + " names " + Echo.value(name) + ", but a class has no " + measure.key()
                    + ". Give one of "
                    + Words.list(Measure.OF_A_CLASS.stream().map(Measure::key).toList()) + ".");
        }
        return ofOutcome(
                Words.oneLine(name),
                label + Words.oneLine(classes.get(index)),
                measure.unit(),
                null,
                outcome -> measure.of(outcome.measures().byCustomers().get(index), about));
    }

    private Measure asked(Measure measure) {
        if (!Measure.asked(about).contains(measure)) {
            throw new BadInput(
                    OPTION + " names serviceLevel, which is the share answered within a time. Give that time, as in"
                            + " --answered-within" + (about.model().timeUnit().isPresent() ? " 20s." : " 0.5."));
        }
        return measure;
    }

    private Bound ofQueue(
            String key, String label, Unit unit, @Nullable Measure measure, ToDoubleFunction<QueueMeasures> value) {
        Requirement requirement = isUpper()
                ? Requirement.measureAtMost(key, value, limit(unit))
                : Requirement.measureAtLeast(key, value, limit(unit));
        return new Bound(
                asStrict(requirement), typed, label, unit, measure, outcome -> value.applyAsDouble(outcome.measures()));
    }

    private Bound ofOutcome(
            String key, String label, Unit unit, @Nullable Measure measure, ToDoubleFunction<Outcome> value) {
        Requirement requirement =
                isUpper() ? Requirement.atMost(key, value, limit(unit)) : Requirement.atLeast(key, value, limit(unit));
        return new Bound(asStrict(requirement), typed, label, unit, measure, value);
    }

    private boolean isUpper() {
        return relation.startsWith("<") || relation.equals("≤");
    }

    private Requirement asStrict(Requirement requirement) {
        return relation.equals("<") || relation.equals(">") ? requirement.strictly() : requirement;
    }

    private BigFraction limit(Unit unit) {
        return switch (unit) {
            case TIME -> about.model().time(OPTION, number);
            case RATE -> about.model().perTime(OPTION, number);
            case SHARE -> Numbers.share(OPTION, number);
            case COUNT -> Numbers.parse(OPTION, number);
        };
    }

    /** An entry goes by its name, if it has one, or else by its number from 1. */
    private static int index(String name, String given, List<String> names, String one, String many) {
        int index = names.contains(given) || !given.matches("\\d{1,9}")
                ? names.indexOf(given)
                : Integer.parseInt(given) - 1;
        if (index < 0 || index >= names.size()) {
            throw new BadInput(OPTION + " names " + Echo.value(name) + ", but the model has "
                    + (names.isEmpty()
                            ? "no " + many + ". Leave it out."
                            : "no such " + one + ". Give a number from 1 to " + names.size()
                                    + (names.get(0).isEmpty() ? "." : ", or a " + one + "'s name.")));
        }
        return index;
    }

    private static Measure measure(String name) {
        return Stream.of(Measure.values())
                .filter(measure -> measure.key().equalsIgnoreCase(name.replaceAll("[_-]", "")))
                .findFirst()
                .orElseThrow(
                        () -> new BadInput(
                                OPTION + " names " + Echo.value(name) + ", which is no measure. Give "
                                        + Stream.of(Measure.values())
                                                .map(Measure::key)
                                                .collect(Collectors.joining(", "))
                                        + ", levelShare.2, modeShare.2, byCustomers.2.balkFraction, byBelief.2.profit or the like, or a percentile of the stay or the wait such as p95 or waitP95."));
    }

    // There is none where nobody joins, or the queue is past the limit for percentiles.
    private static double quantile(Outcome outcome, BigFraction share, Solver solver) {
        try {
            return solver.delays(outcome.game(), outcome.equilibrium().strategy())
                    .timeInSystem()
                    .quantile(share);
        } catch (InputException none) {
            return Double.NaN;
        }
    }
}
