package dev.balk.app.web.upload;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.log.options.FitArguments;
import dev.balk.app.web.exchange.UrlEncoded;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The values of the controls in the log's view. Those that {@code fit} has are read by its own parser. */
final class LogChoices {
    /** For {@code by}, it leaves the choice between a day and a steady queue to the log. */
    static final String AUTO = "auto";

    static final String SERVICE_TIME = "service.1.serviceTime";

    private static final Map<String, String> MODEL_KEYS =
            Map.of("serviceTime", SERVICE_TIME, "abandonAfter", "abandonAfter", "patience", "patience");
    private static final Set<String> OF_THE_PAGE = Set.of("by=" + AUTO, "shape=" + LogControl.FORECAST);

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    /** Takes the text of a form, as in {@code by=hour&where=Queue%3DSales}. */
    LogChoices(String form) {
        String ifDamaged = "the choices are damaged. Use the page's own controls.";
        UrlEncoded.forEach(form, ifDamaged, (key, value) -> {
            if (!key.isEmpty()
                    && !key.equals("file")
                    && LogControl.named(key, "").isEmpty()) {
                throw new BadInput(Echo.value(key) + " is no choice for a log. Use the page's own controls.");
            }
            if (!key.isEmpty() && !value.isBlank()) {
                values.computeIfAbsent(key, first -> new ArrayList<>()).add(value);
            }
        });
    }

    /** Without the boxes that have no bearing on the first rows, and that a slip would have refused. */
    LogChoices forPreview() {
        LogChoices picked = new LogChoices("");
        picked.values.putAll(values);
        picked.values.keySet().removeAll(Set.of("servers", "zone"));
        return picked;
    }

    boolean allSuit(String shape) {
        return values.keySet().stream()
                .filter(this::has)
                .allMatch(key -> LogControl.named(key, shape)
                        .filter(each -> each.suits(shape))
                        .isPresent());
    }

    Optional<String> get(String key) {
        return values.getOrDefault(key, List.of()).stream().findFirst();
    }

    /** Whether the user has given it a value. */
    boolean has(String key) {
        return values.containsKey(key) && !(key.equals("by") && is(key, AUTO));
    }

    boolean is(String key, String value) {
        return get(key).equals(Optional.of(value));
    }

    FitArguments arguments() {
        List<String> words = new ArrayList<>();
        values.forEach((key, all) -> all.stream()
                .filter(value -> !key.equals("file") && !OF_THE_PAGE.contains(key + "=" + value))
                .map(value -> (MODEL_KEYS.containsKey(key) ? "--set=" + MODEL_KEYS.get(key) : "--" + key) + "=" + value)
                .forEach(words::add));
        FitArguments arguments = new FitArguments();
        try {
            new CommandLine(arguments)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setAllowOptionsAsOptionParameters(true)
                    .parseArgs(words.toArray(String[]::new));
        } catch (ParameterException e) {
            String name = e.getArgSpec() instanceof OptionSpec option ? option.longestName() : "a choice";
            throw new BadInput(name + " is " + Echo.value(Objects.requireNonNullElse(e.getValue(), "repeated")) + ": "
                    + (name.equals("--servers") ? "it must be a whole number." : "pick one from the list."));
        }
        return arguments;
    }

    /** A bare 4 would be in the unit of the log, which is mostly seconds, and nobody means that. */
    void requireUnits() {
        for (String key : MODEL_KEYS.keySet()) {
            get(key).filter(value -> value.matches("[\\s\\d.,]+")).ifPresent(value -> {
                throw new BadInput("--set " + MODEL_KEYS.get(key) + " is " + Echo.value(value.strip())
                        + ": it needs a unit, as in " + Echo.value(value.strip()) + " min.");
            });
        }
    }
}
