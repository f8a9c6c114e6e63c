package dev.balk.app.output.format;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Spelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The columns of a CSV that the user wants. A name also stands for its numbered parts, as {@code levelShare} does for
 * {@code levelShare.1}, and {@code *} in it for any text.
 *
 * @param chosen in the order to write them, or empty for all
 */
public record ColumnChoice(List<String> chosen, List<String> omitted) {
    public boolean isAll() {
        return chosen.isEmpty() && omitted.isEmpty();
    }

    /** Those of these columns that are wanted. The fixed ones are written in any case, and may be named among the chosen. */
    public List<String> among(List<String> columns, List<String> fixed) {
        Set<String> wanted = new LinkedHashSet<>(chosen.isEmpty() ? columns : List.of());
        for (String name : chosen) {
            if (columns.contains(name.strip()) || !fixed.contains(name.strip())) {
                wanted.addAll(named("--columns", name, columns));
            }
        }
        omitted.forEach(name -> named("--omit-columns", name, columns).forEach(wanted::remove));
        if (wanted.isEmpty()) {
            throw new BadInput("--columns and --omit-columns leave no column of results. Keep at least one.");
        }
        return List.copyOf(wanted);
    }

    private static List<String> named(String option, String name, List<String> columns) {
        String[] pieces = Spelling.fold(name).split("\\*", -1);
        List<String> found = columns.stream()
                .filter(column ->
                        matches(pieces, Spelling.fold(column)) || matches(pieces, Spelling.fold(family(column))))
                .toList();
        if (found.isEmpty()) {
            List<String> families =
                    columns.stream().map(ColumnChoice::family).distinct().toList();
            throw new BadInput(option + " has " + Echo.value(name) + ", which is no column of these results. "
                    + Spelling.nearest(name, families)
                            .filter(near -> !near.equals(family(name)))
                            .map(near -> "Did you mean " + near + "?")
                            .orElse("Choose among " + String.join(", ", families) + "."));
        }
        return found;
    }

    private static String family(String column) {
        return column.replaceFirst("\\..*", "");
    }

    // The earliest place for each piece is never worse than a later one, so there is no backtracking.
    private static boolean matches(String[] pieces, String text) {
        if (pieces.length == 1) {
            return text.equals(pieces[0]);
        }
        int at = text.startsWith(pieces[0]) ? pieces[0].length() : -1;
        for (int i = 1; at >= 0 && i < pieces.length - 1; i++) {
            int found = text.indexOf(pieces[i], at);
            at = found < 0 ? -1 : found + pieces[i].length();
        }
        String last = pieces[pieces.length - 1];
        return at >= 0 && at <= text.length() - last.length() && text.endsWith(last);
    }
}
