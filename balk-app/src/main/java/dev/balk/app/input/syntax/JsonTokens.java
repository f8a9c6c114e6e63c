package dev.balk.app.input.syntax;

import dev.balk.app.input.Decoder;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Origin;
import dev.balk.app.input.syntax.Node.Scalar;
import dev.balk.app.input.syntax.Syntax.Malformed;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads JSON token by token, which keeps lines, repeated keys and the digits as typed. */
final class JsonTokens {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .streamReadConstraints(JsonLimits.LIFTED)
            .build();

    private JsonTokens() {}

    static Node read(String text, Origin source, TreeBuilder tree) throws Malformed {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                Origin origin = source.at(parser.currentTokenLocation().getLineNr());
                switch (token) {
                    case START_OBJECT -> tree.openMapping(origin);
                    case START_ARRAY -> tree.openSequence(origin);
                    case END_OBJECT, END_ARRAY -> tree.close();
                    case VALUE_NULL -> tree.add(new Scalar(origin, "", false));
                    default ->
                        tree.add(new Scalar(
                                origin, Decoder.plain(parser.getString()).strip(), false));
                }
            }
            return tree.root();
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
            throw new Malformed(source.at(line), Syntax.line(text, line), "JSON: " + problem(e));
        }
    }

    private static String problem(JacksonException e) {
        if (e instanceof UnexpectedEndOfInputException) {
            return "it ends too early. Close every quote, bracket and brace.";
        }
        // The rest of Jackson's message is about its own settings.
        String cause = e.getOriginalMessage().split(" \\(for |: enable | \\(consider |\n", 2)[0];
        return Echo.prose(cause) + ". Check the commas, quotes and brackets here and on the line before.";
    }
}
