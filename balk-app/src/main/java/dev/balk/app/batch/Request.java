package dev.balk.app.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a batch.
 *
 * @param line its number, from 1
 * @param id as JSON
 * @param path the model file or the log
 * @param model the text of a model that the line itself holds, with its digits as they were written
 * @param text whether the reply also holds the report for people
 * @param problem why the line is no request, if it is none
 */
public record Request(
        long line,
        String id,
        String command,
        @Nullable String path,
        @Nullable String model,
        List<String> options,
        boolean text,
        @Nullable String problem) {

    static final String NO_ID = "null";

    static Request refused(long line, String id, String problem) {
        return new Request(line, id, "", null, null, List.of(), false, problem);
    }

    /** Whether an option is given, with its value after a space or an equals sign. */
    public boolean has(String option) {
        return options.stream().anyMatch(each -> each.equals(option) || each.startsWith(option + "="));
    }
}
