package dev.balk.app.web.exchange;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Limits;
import dev.balk.app.input.Origin;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.periods.Timetable;
import dev.balk.app.output.format.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A model as the page holds it: each value as it is written, under its path. */
public final class Form {
    static final int MOST_VALUES = 250;
    /** A week of quarter hours. */
    public static final int MOST_PERIODS = 672;

    private static final int MOST_IN_PERIODS = 8 * MOST_PERIODS;

    private Form() {}

    public static Map<String, String> of(ModelFile file) {
        Map<String, String> fields = file.form();
        requireRoom(fields);
        return fields;
    }

    public static ModelFile read(Map<String, String> fields) {
        requireRoom(fields);
        return ModelFile.ofFields(fields);
    }

    /** Refuses a mistake in the model or in any of its periods. It solves nothing. */
    public static void check(ModelFile file) {
        if (file.hasPeriods()) {
            var unused = Timetable.of(file, null, null, List.of());
        }
        if (!file.needsItsPeriods()) {
            var unused = file.withoutPeriods().model();
        }
    }

    /** Writes a file's fields, and its first mistake if it has one. The form can show such a model, to be mended. */
    public static void json(Json json, ModelFile file) {
        json.object("model", of(file), fields -> fields.forEach(json::put));
        try {
            check(file);
        } catch (BadInput e) {
            json.put("mistake", e.problem())
                    .put("line", e.origin().map(Origin::line).orElse(0));
        }
    }

    private static void requireRoom(Map<String, String> fields) {
        Map<Boolean, List<String>> paths =
                fields.keySet().stream().collect(Collectors.partitioningBy(path -> path.startsWith("periods.")));
        List<String> ofPeriods = paths.getOrDefault(true, List.of());
        requireRoom(fields.size() - ofPeriods.size(), MOST_VALUES, "values");
        int periods = ofPeriods.stream()
                .map(path -> path.split("\\.", 3)[1])
                .collect(Collectors.toSet())
                .size();
        requireRoom(periods, MOST_PERIODS, "periods");
        requireRoom(ofPeriods.size(), MOST_IN_PERIODS, "values in its periods");
    }

    private static void requireRoom(int count, int most, String what) {
        if (count > most) {
            throw new BadInput("the model has " + Limits.show(count) + " " + what + ", and the page has room for "
                    + Limits.show(most) + ". Give fewer, or use Balk's command line.");
        }
    }
}
