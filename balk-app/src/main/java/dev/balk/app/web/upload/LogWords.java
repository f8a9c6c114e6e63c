package dev.balk.app.web.upload;

import dev.balk.app.input.Echo;
import dev.balk.app.input.log.columns.TableHeading;
import dev.balk.app.output.format.Words;
import dev.balk.app.web.upload.LogControl.Kind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the messages of {@code fit} in the words of the page's controls, and notes which controls they name. */
final class LogWords implements UnaryOperator<String> {
    /** The page knows the file's name and the server does not, so that it cannot get into a model or an address. */
    static final String NAME = "your file";

    private static final String MODEL_KEY = "(?:service\\.(?:1\\.)?)?(serviceTime|servers|abandonAfter|patience)";

    // Regular expressions, and what takes their place. An option in that is reworded in its turn.
    private static final List<List<String>> PHRASES = List.of(
            List.of("^" + NAME + ": it ", "The file "),
            List.of("^" + NAME + ": (?=[\\d,]+ customers?\\b)", "The fit uses "),
            List.of("^" + NAME + "(?:: |, )", ""),
            List.of("^In " + NAME + ", (?!sheet)", ""),
            List.of(" \\(see --all\\)|, which --all lists|; see below", ""),
            List.of(", (?:service\\.1\\.\\w+|which is the model's abandonAfter)(?=\\.)", ""),
            List.of("(?:The fit )?without --by has them all", "The steady model has them all"),
            List.of("which you see without --by", "which you see with --by steady"),
            List.of("Leave out --by", "Give --by steady"),
            List.of("--time-limit allows", "a minute"),
            List.of("'balk solve' lists", "“What happens?” lists"),
            List.of("Give it to 'balk solve'", "Give its name the ending .yaml, and open it again"),
            List.of("'balk plan'", "the plan"),
            List.of("'balk price'", "a price"),
            List.of("use 'balk fit(?: --by hour)?'", "give --shape customers"),
            List.of(", as in --set service.serviceTime=4(?:min)? --servers 5", " in --serviceTime and --servers"),
            List.of("(?:, as in|, like) --set " + MODEL_KEY + "=\\w+", " in --$1"),
            List.of("^(?:--set:? )?" + MODEL_KEY + " is ", "--$1 is "),
            List.of("--set " + MODEL_KEY + "(?:=TIME)?", "--$1"),
            List.of("^--set: ", ""),
            List.of(", where the meaning is arrive, .*? or ignore", ""),
            List.of(
                    "Give it one named start, with times like 08:00",
                    "Pick one with times like 08:00 in --period-start"),
            List.of("Name it calls for the number .*? for a rate", "Pick it in --offered"),
            List.of("Put a row like \\S+ \\(s\\) above the periods", "Pick them in --period-start and --offered"),
            List.of("Keep one, and remove the rest or rename them .*? other", "Pick one in the lists below"),
            List.of("Name the column (.*?) \\(s\\) or \\1 \\(min\\)", "Give --unit"),
            List.of("Give that\\.$", "Choose that."),
            List.of("The name none does", "The choice “none” does"),
            List.of("Give a column's name or number", "Pick one from the list"),
            List.of(" Repeat the option if", " Tick several if"));

    private static final String QUOTED = "(?<![\\p{L}\\p{N}])'(?!balk )(?:[^']|'(?=\\p{L}))*+'";
    private static final Pattern QUOTATION = Pattern.compile(QUOTED);
    private static final Pattern OPTION = Pattern.compile("(?<![\\w-])(?:([Gg])ive )?--([a-zA-Z]++(?:-[a-z]++)*+)");
    private static final Pattern PLACEHOLDER = Pattern.compile(" (?:COL|NAME|N|TIME|WORD=\\w+)\\b");
    private static final Pattern CONDITION = Pattern.compile(" (?:\"([^\"=]+)=([^\"]*)\"|([^\\s=]+)=(\\S*[^\\s.,]))");
    private static final Pattern EXAMPLE = Pattern.compile(" (\\d\\w*|\\w+/\\w+)\\b");
    // Stands for a quotation while the words around it change. Messages never hold control characters.
    private static final String HELD = "\0";

    private final String shape;
    private final @Nullable TableHeading heading;
    private final Set<String> named = new LinkedHashSet<>();

    LogWords(String shape, @Nullable TableHeading heading) {
        this.shape = shape;
        this.heading = heading;
    }

    /** The keys of the controls that the messages so far have named. */
    Set<String> named() {
        return named;
    }

    @Override
    public String apply(String message) {
        // The page shows the columns themselves.
        String text = heading == null ? message : message.replace(" " + heading.listed(), "");
        // What a file holds is quoted, and stays as it is.
        List<String> quotations =
                QUOTATION.matcher(text).results().map(MatchResult::group).toList();
        text = QUOTATION.matcher(text).replaceAll(HELD);
        for (List<String> phrase : PHRASES) {
            text = text.replaceAll(phrase.get(0), phrase.get(1));
        }
        String[] parts = options(text).split(HELD, -1);
        StringBuilder whole = new StringBuilder(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            whole.append(quotations.get(i - 1)).append(parts[i]);
        }
        if (!whole.isEmpty()) {
            whole.setCharAt(0, Character.toUpperCase(whole.charAt(0)));
        }
        return whole.toString();
    }

    private String options(String text) {
        StringBuilder words = new StringBuilder();
        Matcher option = OPTION.matcher(text);
        int done = 0;
        while (option.find(done)) {
            words.append(text, done, option.start());
            done = option.end();
            LogControl control = LogControl.named(option.group(2), shape).orElse(null);
            if (control == null) {
                words.append(option.group());
                continue;
            }
            named.add(control.key());
            Value value = value(control, text.substring(done));
            String verb = control.kind() == Kind.TICK ? "tick " : control.kind() == Kind.TEXT ? "fill in " : "choose ";
            if (option.group(1) != null) {
                words.append(option.group(1).equals("G") ? Words.capitalized(verb) : verb);
            }
            words.append('“').append(control.label()).append(value.words()).append('”');
            done += value.length();
        }
        return words.append(text, done, text.length()).toString();
    }

    /** An option's value in words, and its length in the message. */
    private record Value(String words, int length) {}

    private Value value(LogControl control, String after) {
        Matcher placeholder = PLACEHOLDER.matcher(after);
        Matcher condition = CONDITION.matcher(after);
        Matcher example = EXAMPLE.matcher(after);
        if (placeholder.lookingAt() && !after.startsWith("=", placeholder.end())) {
            return new Value("", placeholder.end());
        }
        if (control.kind() == Kind.FILTER && condition.lookingAt()) {
            int first = condition.group(1) == null ? 3 : 1;
            String value = condition.group(first + 1).replaceFirst("^(?:VALUE|NAME|N)$", "…");
            return new Value(" " + condition.group(first) + " is " + value, condition.end());
        }
        Map<String, String> choices = choices(control);
        if (!choices.isEmpty()) {
            String one = choices.keySet().stream()
                    .sorted(Comparator.comparingInt(String::length).reversed())
                    .map(Pattern::quote)
                    .collect(Collectors.joining("|", "(?:", ")(?![\\p{L}\\p{N}])"));
            Matcher chosen = Pattern.compile(" (" + one + ")((?:(?:, | or )" + one + ")*)")
                    .matcher(after);
            if (chosen.lookingAt()) {
                return new Value(chosen.group(2).isEmpty() ? ": " + choices.get(chosen.group(1)) : "", chosen.end());
            }
        }
        return example.lookingAt() ? new Value(": " + example.group(1), example.end()) : new Value("", 0);
    }

    private Map<String, String> choices(LogControl control) {
        Map<String, String> choices = new LinkedHashMap<>(control.choices());
        String unset = choices.remove("");
        if (control.key().equals("by") && unset != null) {
            choices.put("steady", unset);
        }
        if (control.namesColumn()) {
            choices.put("none", "none");
            if (heading != null) {
                heading.columns().forEach(column -> {
                    String handle = heading.handle(column);
                    String label = column.name().isEmpty() ? column.label() : Echo.value(column.name());
                    choices.put(handle, label);
                    choices.put('"' + handle + '"', label);
                });
            }
        }
        return choices;
    }
}
