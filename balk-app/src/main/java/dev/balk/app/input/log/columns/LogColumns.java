package dev.balk.app.input.log.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a log was taken for what. Of several sheets, it describes the first.
 *
 * @param names those of all the columns in their order, as written; empty for one that has none
 */
public record LogColumns(List<String> names, List<Choice> chosen) {
    public static final LogColumns NONE = new LogColumns(List.of(), List.of());

    /**
     * One column that was used.
     *
     * @param role such as {@code arrival} or {@code hungUp}
     * @param option the option that names another column for it
     * @param number its place among the columns, from 1
     * @param guessed false if an option named it
     */
    public record Choice(String role, String option, String column, int number, boolean guessed) {}

    /** The column that was found for an option, if any was. */
    public static List<Choice> guess(String option, @Nullable Column column) {
        return column == null
                ? List.of()
                : List.of(new Choice(option.substring(2), option, column.name(), column.index() + 1, true));
    }

    /** The roles that are stated are those that an option named. */
    public static LogColumns of(Layout layout, Set<Role> stated) {
        List<Choice> chosen = new ArrayList<>();
        layout.columns()
                .forEach((role, column) -> chosen.add(new Choice(
                        role.key(), role.option, column.name(), column.index() + 1, !stated.contains(role))));
        return new LogColumns(
                layout.heading.columns().stream().map(Column::name).toList(), List.copyOf(chosen));
    }
}
