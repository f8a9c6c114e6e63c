package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.output.Measure;
import dev.balk.app.output.decision.PartMeasure;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.decision.Requirement;
import dev.balk.equilibrium.Solver;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads {@code --require}. */
final class Requirements {
    private static final String OPTION = "--require";
    private static final Pattern FORM = Pattern.compile("\\s*([^<>≤≥]{1,200}?)\\s*(<=|>=|<|>|≤|≥)\\s*(.+?)\\s*");
    private static final Pattern PERCENTILE = Pattern.compile("(?i)(?:timePercentiles\\.)?p(\\d{1,2}(?:\\.\\d{1,4})?)");
    private static final Pattern LEVEL = Pattern.compile("(?i)level_?share\\.(\\d{1,9})");
    private static final Pattern MODE = Pattern.compile("(?i)mode_?share\\.(.+)");

    private static final Pattern PART = Pattern.compile("(?i)by_?(customers|belief)\\.(.+)\\.([\\w-]+)");

    private Requirements() {}

    /** Also hands over the measure, if it is that of a class or a belief. */
    static Requirement parse(String text, Model model, Solver solver, Consumer<PartMeasure> ofPart) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BadInput(OPTION + " must be a measure, then <=, <, >= or >, then a number. Write it like"
                    + " 'meanTime<=5', in quotes so that the shell leaves it alone.");
        }
        String name = parts.group(1);
        String number = parts.group(3);
        Matcher percentile = PERCENTILE.matcher(name);
        Matcher level = LEVEL.matcher(name);
        Matcher mode = MODE.matcher(name);
        Matcher part = PART.matcher(name);
        ToDoubleFunction<Outcome> value;
        BigFraction bound;
        if (percentile.matches() && Double.parseDouble(percentile.group(1)) > 0) {
            BigFraction share = Numbers.parse(OPTION, percentile.group(1)).divide(100);
            Solver quiet = solver.withThreads(1).withProgress(Progress.NONE);
            value = outcome -> quantile(outcome, share, quiet);
            bound = model.time(OPTION, number);
        } else if (level.matches()) {
            int index = Integer.parseInt(level.group(1)) - 1;
            int levels = model.game().versions().stream()
                    .mapToInt(
                            version -> version.service().levels().orElseThrow().size())
                    .max()
                    .orElseThrow();
            if (index < 0 || index >= levels) {
                throw new BadInput(OPTION + " names " + name + ", but the model's levels count from 1 to " + levels
                        + ". Give one of them.");
            }
            value = outcome -> outcome.measures().levelShare().stream()
                    .skip(index)
                    .findFirst()
                    .orElse(Double.NaN);
            bound = share(number);
        } else if (mode.matches()) {
            List<String> modes = model.game().modes().stream().map(Mode::name).toList();
            int index = index(name, mode.group(1), modes, "mode", "modes");
            value = outcome -> outcome.measures().modeShare().get(index);
            bound = share(number);
        } else if (part.matches()) {
            PartMeasure measure = part(name, part, model.game());
            ofPart.accept(measure);
            name = Words.oneLine(name);
            value = outcome -> measure.of(outcome.measures());
            bound = bound(measure.measure(), number, model);
        } else {
            Measure measure = measure(name);
            name = measure.key();
            value = outcome -> measure.of(outcome.measures());
            bound = bound(measure, number, model);
        }
        String relation = parts.group(2);
        Requirement requirement = relation.startsWith("<") || relation.equals("≤")
                ? Requirement.atMost(name, value, bound)
                : Requirement.atLeast(name, value, bound);
        return relation.equals("<") || relation.equals(">") ? requirement.strictly() : requirement;
    }

    private static BigFraction bound(Measure measure, String number, Model model) {
        return switch (measure.unit()) {
            case TIME -> model.time(OPTION, number);
            case RATE -> model.perTime(OPTION, number);
            case SHARE -> share(number);
            case COUNT -> Numbers.parse(OPTION, number);
        };
    }

    private static PartMeasure part(String name, Matcher part, Game game) {
        Measure measure = measure(part.group(3));
        if (part.group(1).equalsIgnoreCase("belief")) {
            List<String> beliefs = Collections.nCopies(game.beliefs().size(), "");
            return PartMeasure.ofBelief(index(name, part.group(2), beliefs, "belief", "beliefs"), measure);
        }
        List<String> classes = game.classes().stream().map(CustomerClass::name).toList();
        int index = index(name, part.group(2), classes, "class", "classes");
        if (!Measure.OF_A_CLASS.contains(measure)) {
            throw new BadInput(OPTION + " names " + Echo.value(name) + ", but a class has no " + measure.key()
                    + ". Give one of "
                    + Words.list(Measure.OF_A_CLASS.stream().map(Measure::key).toList()) + ".");
        }
        return PartMeasure.ofClass(index, classes.get(index), measure);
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
                                        + ", levelShare.2, modeShare.2, byCustomers.2.balkFraction, byBelief.2.profit or the like, or a percentile of the time in system such as p95."));
    }

    private static BigFraction share(String text) {
        return text.endsWith("%")
                ? Numbers.parse(OPTION, text.substring(0, text.length() - 1)).divide(100)
                : Numbers.parse(OPTION, text);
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
