package dev.balk.app.web;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.Field;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A model as the page holds it: each value's text under its path. */
final class ModelForm {
    static final int MOST_FIELDS = 250;

    private static final Pattern ANNOUNCED =
            Pattern.compile("^((?:customers\\.\\d+\\.)?information\\.announceAbove)\\.\\d+$");

    private ModelForm() {}

    static ModelFile file(Map<String, String> fields) {
        return ModelFile.ofFields(fields);
    }

    static Reply open(byte[] content) {
        ModelFile file = ModelFile.parse("the file", content);
        return Reply.json(200, json -> json(json, file));
    }

    static void json(Json json, ModelFile file) {
        json.object("model", fields(file), model -> model.forEach(json::put));
        // The form has no periods, so a model that needs them is refused, and any other comes with a note.
        if (file.hasPeriods()) {
            json.put("note", file.model().periodsNote().map(note -> "Note that " + note));
        }
    }

    /** A file's values as the form holds them. */
    static Map<String, String> fields(ModelFile file) {
        List<Field> fields = file.fields();
        requireRoom(fields.size());
        Map<String, String> form = new LinkedHashMap<>();
        for (Field field : fields) {
            form.merge(ANNOUNCED.matcher(field.path()).replaceFirst("$1"), field.text(), (a, b) -> a + ", " + b);
        }
        return form;
    }

    static void requireRoom(int fields) {
        if (fields > MOST_FIELDS) {
            throw new BadInput("the model has " + fields + " values, and the page has room for " + MOST_FIELDS
                    + ". Use 'balk plot' for it.");
        }
    }
}
