package dev.balk.app.cli;

import dev.balk.InputException;
import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.model.Model;
import dev.balk.app.output.Measure;
import dev.balk.decision.Outcome;
import dev.balk.decision.Requirement;
import dev.balk.equilibrium.Solver;
import dev.balk.model.Mode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads {@code --require}. */
final class Requirements {
    private static final String OPTION = "--require";
    private static final Pattern FORM = Pattern.compile("\\s*([\\w.-]{1,60})\\s*(<=|>=|<|>|≤|≥)\\s*(.+?)\\s*");
    private static final Pattern PERCENTILE = Pattern.compile("(?i)(?:timePercentiles\\.)?p(\\d{1,2}(?:\\.\\d{1,4})?)");
    private static final Pattern LEVEL = Pattern.compile("(?i)level_?share\\.(\\d{1,9})");
    private static final Pattern MODE = Pattern.compile("(?i)mode_?share\\.(.+)");

    private Requirements() {}

    static Requirement parse(String text, Model model, Solver solver) {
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
        ToDoubleFunction<Outcome> value;
        BigFraction bound;
        if (percentile.matches() && Double.parseDouble(percentile.group(1)) > 0) {
            BigFraction share = Numbers.parse(OPTION, percentile.group(1)).divide(100);
            Solver quiet = solver.withThreads(1).withProgress(Progress.NONE);
            value = outcome -> quantile(outcome, share, quiet);
            bound = model.time(OPTION, number);
        } else if (level.matches()) {
            int index = Integer.parseInt(level.group(1)) - 1;
            int levels = model.game().service().levels().orElseThrow().size();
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
            int index = modeIndex(name, mode.group(1), model);
            value = outcome -> outcome.measures().modeShare().get(index);
            bound = share(number);
        } else {
            Measure measure = measure(name);
            name = measure.key();
            value = outcome -> measure.of(outcome.measures());
            bound = switch (measure.unit()) {
                case TIME -> model.time(OPTION, number);
                case RATE -> model.perTime(OPTION, number);
                case SHARE -> share(number);
                case COUNT -> Numbers.parse(OPTION, number);
            };
        }
        String relation = parts.group(2);
        Requirement requirement = relation.startsWith("<") || relation.equals("≤")
                ? Requirement.atMost(name, value, bound)
                : Requirement.atLeast(name, value, bound);
        return relation.equals("<") || relation.equals(">") ? requirement.strictly() : requirement;
    }

    /** A mode goes by its name, or else by its number from 1. */
    private static int modeIndex(String name, String given, Model model) {
        List<String> modes = model.game().modes().stream().map(Mode::name).toList();
        int index = modes.contains(given) || !given.matches("\\d{1,9}")
                ? modes.indexOf(given)
                : Integer.parseInt(given) - 1;
        if (index < 0 || index >= modes.size()) {
            throw new BadInput(OPTION + " names " + name + ", but the model has "
                    + (modes.isEmpty()
                            ? "no modes. Leave it out."
                            : "no such mode. Give a number from 1 to " + modes.size() + ", or a mode's name."));
        }
        return index;
    }

    private static Measure measure(String name) {
        return Stream.of(Measure.values())
                .filter(measure -> measure.key().equalsIgnoreCase(name.replaceAll("[_-]", "")))
                .findFirst()
                .orElseThrow(
                        () -> new BadInput(
                                OPTION + " names " + name + ", which is no measure. Give "
                                        + Stream.of(Measure.values())
                                                .map(Measure::key)
                                                .collect(Collectors.joining(", "))
                                        + ", levelShare.2, modeShare.2 or the like, or a percentile of the time in system such as p95."));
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
