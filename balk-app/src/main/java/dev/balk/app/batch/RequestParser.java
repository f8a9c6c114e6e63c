package dev.balk.app.batch;

import dev.balk.app.input.Echo;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.syntax.JsonLimits;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.json.JsonWriteFeature;

/** Reads one line as a request. It reads on past a wrong member, so that the refusal can carry an id that comes later. */
final class RequestParser {
    private static final List<String> KEYS = List.of("id", "command", "model", "log", "options", "text");
    private static final String FORM = " Write each request on one line, like"
            + " {\"id\": 7, \"command\": \"solve\", \"model\": \"queue.yaml\", \"options\": [\"--set\", \"reward=9\"]}.";

    // A NaN or a long number is let through, for the model's reader to refuse by its key.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .streamReadConstraints(JsonLimits.LIFTED)
            .build();

    private final String source;
    private final Set<String> seen = new HashSet<>();
    private final List<String> options = new ArrayList<>();
    private String id = Request.NO_ID;
    private @Nullable String command;
    private @Nullable String path;
    private @Nullable String model;
    private @Nullable String problem;
    private boolean text;

    private RequestParser(String source) {
        this.source = source;
    }

    static Request parse(long line, String source) {
        RequestParser request = new RequestParser(source);
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), source)) {
            request.read(parser);
        } catch (UnexpectedEndOfInputException e) {
            request.problem = "the request ends too early." + FORM;
        } catch (StreamConstraintsException e) {
            request.problem = "the request is nested too deeply." + FORM;
        } catch (JacksonException e) {
            int column =
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getColumnNr());
            request.problem = "the request is not valid JSON near column " + column + "." + FORM;
        }
        return request.built(line);
    }

    private Request built(long line) {
        if (problem != null || command == null) {
            return Request.refused(line, id, problem == null ? "the request has no command." + FORM : problem);
        }
        return new Request(line, id, command, path, model, List.copyOf(options), text, null);
    }

    private void read(JsonParser parser) {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            refuse("the request is not a JSON object." + FORM);
            return;
        }
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            parser.nextToken();
            if (seen.add(key)) {
                member(key, parser);
            } else {
                refuse("the request has " + Echo.value(key) + " twice. Give it once.");
            }
            parser.skipChildren();
        }
        if (parser.nextToken() != null) {
            refuse("more follows the request on its line." + FORM);
        }
    }

    private void member(String key, JsonParser parser) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_NULL && KEYS.contains(key)) {
            return;
        }
        switch (key) {
            case "id" -> id = copy(parser);
            case "command" -> {
                command = parser.getString();
                require(token == JsonToken.VALUE_STRING, "command must be one word in quotes, such as \"solve\".");
            }
            case "model", "log" -> subject(key, parser);
            case "options" -> options(parser);
            case "text" -> {
                text = token == JsonToken.VALUE_TRUE;
                require(token.isBoolean(), "text must be true or false.");
            }
            default ->
                refuse("a request has no key " + Echo.value(key) + ". "
                        + Spelling.nearest(key, KEYS)
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Its keys are " + String.join(", ", KEYS) + "."));
        }
    }

    private void subject(String key, JsonParser parser) {
        require(path == null && model == null, "the request has both a model and a log. Give one of them.");
        if (parser.currentToken() == JsonToken.VALUE_STRING) {
            path = parser.getString();
        } else if (parser.currentToken() == JsonToken.START_OBJECT && key.equals("model")) {
            int from = (int) parser.currentTokenLocation().getCharOffset();
            parser.skipChildren();
            model = source.substring(from, (int) parser.currentTokenLocation().getCharOffset() + 1);
        } else {
            refuse(key + " must be " + (key.equals("model") ? "an object, or " : "") + "the name of a file in quotes.");
        }
    }

    // R writes a list of one as its only item.
    private void options(JsonParser parser) {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            option(parser);
            return;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            option(parser);
        }
    }

    private void option(JsonParser parser) {
        JsonToken token = parser.currentToken();
        require(
                token == JsonToken.VALUE_STRING || token.isNumeric(),
                "options must be a list of the words of a command line, like [\"--set\", \"reward=9\"].");
        options.add(parser.getString());
        parser.skipChildren();
    }

    // Numbers are copied as text, since neither a double nor a long holds them all.
    private static String copy(JsonParser parser) {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
            do {
                String digits = parser.currentToken().isNumeric() ? parser.getString() : null;
                if (digits == null) {
                    copy.copyCurrentEvent(parser);
                } else if (Character.isDigit(digits.charAt(digits.length() - 1))) {
                    copy.writeNumber(digits);
                } else {
                    copy.writeString(digits);
                }
            } while (!copy.streamWriteContext().inRoot() && parser.nextToken() != null);
        }
        return text.toString();
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            refuse(otherwise);
        }
    }

    private void refuse(String why) {
        problem = problem == null ? why : problem;
    }
}
