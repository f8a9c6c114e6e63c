package dev.balk.app.output.format;

import dev.balk.Estimate;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** Streams JSON. Values are written as {@link Plain} says, so there is never a NaN. */
public final class Json {
    // A list that is cut short by a failure must not be closed, or it would pass for whole.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private final JsonGenerator generator;

    private Json(JsonGenerator generator) {
        this.generator = generator;
    }

    public static void write(PrintWriter out, Consumer<Json> members) {
        ObjectWriteContext indented = new ObjectWriteContext.Base() {
            @Override
            public PrettyPrinter getPrettyPrinter() {
                DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
                Separators separators = Separators.createDefaultInstance()
                        .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("");
                return new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(indenter)
                        .withArrayIndenter(indenter);
            }
        };
        write(indented, out, members);
        out.print('\n');
    }

    /** One object on one line, for {@link #lines}. */
    public static String line(Consumer<Json> members) {
        StringWriter text = new StringWriter();
        line(text, members);
        return text.toString();
    }

    public static void line(Writer out, Consumer<Json> members) {
        write(ObjectWriteContext.empty(), out, members);
    }

    private static void write(ObjectWriteContext style, Writer out, Consumer<Json> members) {
        try (JsonGenerator generator = FACTORY.createGenerator(style, out)) {
            generator.writeStartObject();
            members.accept(new Json(generator));
            generator.writeEndObject();
        }
    }

    /** A member that is a list of objects, each of which {@link #line} has made. */
    public void lines(String name, Consumer<Consumer<String>> source) {
        generator.writeArrayPropertyStart(name);
        source.accept(generator::writeRawValue);
        generator.writeEndArray();
    }

    /** A member whose value is JSON already. */
    public void raw(String name, Reader value) {
        generator.writeName(name);
        generator.writeRawValue("");
        char[] piece = new char[1 << 12];
        try {
            for (int length = value.read(piece); length >= 0; length = value.read(piece)) {
                generator.writeRaw(piece, 0, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A member that is a string of any length. */
    public void text(String name, Reader value) {
        generator.writeName(name);
        generator.writeString(value, -1);
    }

    public void flush() {
        generator.flush();
    }

    /** A member that is a plain value, a list or a map of them, or null. */
    public Json put(String name, @Nullable Object value) {
        generator.writeName(name);
        value(value);
        return this;
    }

    /** A member that is an object made from this value, or null without one. */
    public <T> Json object(String name, @Nullable T value, Consumer<T> members) {
        generator.writeName(name);
        if (value == null) {
            generator.writeNull();
        } else {
            object(value, members);
        }
        return this;
    }

    /** The members of an estimate with its interval, which are null without one. */
    public void interval(Optional<Estimate> estimate) {
        put("mean", estimate.map(Estimate::mean));
        put("low", estimate.map(Estimate::low));
        put("high", estimate.map(Estimate::high));
    }

    /** A member that is an estimate with its interval, or null without one. */
    public Json estimate(String name, Optional<Estimate> estimate) {
        return object(name, estimate.orElse(null), given -> interval(estimate));
    }

    /** A member that is a list with an object for each item. */
    public <T> Json objects(String name, Iterable<T> items, Consumer<T> members) {
        generator.writeArrayPropertyStart(name);
        items.forEach(item -> object(item, members));
        generator.writeEndArray();
        return this;
    }

    private <T> void object(T value, Consumer<T> members) {
        generator.writeStartObject();
        members.accept(value);
        generator.writeEndObject();
    }

    private void value(@Nullable Object given) {
        Object value = Plain.of(given);
        if (value == null) {
            generator.writeNull();
        } else if (value instanceof List<?> list) {
            generator.writeStartArray();
            list.forEach(this::value);
            generator.writeEndArray();
        } else if (value instanceof Map<?, ?> members) {
            object(members, all -> all.forEach((name, member) -> put(String.valueOf(name), member)));
        } else if (value instanceof Number number) {
            generator.writeNumber(Plain.digits(number));
        } else if (value instanceof Boolean truth) {
            generator.writeBoolean(truth);
        } else {
            generator.writeString(value.toString());
        }
    }
}
