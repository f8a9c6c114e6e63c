package dev.balk.app.output.equilibrium;

import dev.balk.app.output.format.Json;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a check that has a row for each signal. */
public interface SignalTable {
    void text(PrintWriter out);

    void json(Json json);

    List<String> columns();

    /** The cells under those columns, to which more can be added. */
    Stream<List<@Nullable Object>> rows();
}
