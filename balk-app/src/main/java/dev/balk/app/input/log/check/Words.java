package dev.balk.app.input.log.check;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.Remark;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Phrases that the checks share. */
final class Words {
    private Words() {}

    /** As in "10 of 36 rows". */
    static String rows(int some, int all) {
        return String.format(Locale.ROOT, "%,d of %,d rows", some, all);
    }

    /** The same, with the place of the first. */
    static String rows(int some, int all, @Nullable String sheet, int line) {
        return rows(some, all) + ", such as line " + line + (sheet == null ? "" : " of " + Refusals.quoted(sheet))
                + ",";
    }

    static String rows(int some, int all, Remark first) {
        return rows(some, all, first.sheet(), first.line());
    }

    static String rows(Trial trial, int some, Seen first) throws IOException {
        return rows(some, trial.rows(), first.sheet(), first.line());
    }

    /** An option with its value, as a shell takes it. */
    static String option(String name, String value) {
        return name + " " + (value.matches("[\\p{L}\\p{N}_./=-]+") ? value : '"' + value + '"');
    }

    static String option(Trial trial, Role role, Column column) {
        return option(role.option, trial.layout().heading.handle(column));
    }

    static String sentence(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
