package dev.balk.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Ten thousand variants of the paper's example, no two with the same arrival rate or reward. */
final class SmallModels {
    private static final int COUNT = 10_000;
    private static final int SAMPLED = 20;

    private SmallModels() {}

    /** A process for each, as scaled up from a sample, and one batch. */
    static Turns turns() {
        return new Turns(1, 3, List.of(SmallModels::eachAlone, SmallModels::together));
    }

    private static double eachAlone() throws IOException, InterruptedException {
        double milliseconds = 0;
        for (int i = 0; i < COUNT; i += COUNT / SAMPLED) {
            Path file = Files.writeString(Path.of("target", "small-model.json"), model(i));
            milliseconds += new Command("solve", file.toString(), "--format", "json").milliseconds();
        }
        return milliseconds * COUNT / SAMPLED;
    }

    private static double together() throws IOException, InterruptedException {
        List<String> requests = IntStream.range(0, COUNT)
                .mapToObj(i -> "{\"id\": " + i + ", \"command\": \"solve\", \"model\": " + model(i) + "}")
                .toList();
        Path file = Files.write(Path.of("target", "small-models.jsonl"), requests);
        long start = System.nanoTime();
        if (new Command("batch", file.toString()).linesWith("^\\{\"id\":\\d+,\"result\"") != COUNT) {
            throw new IllegalStateException("The batch did not solve every model.");
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static String model(int i) {
        return String.format(
                Locale.ROOT,
                "{\"arrivalRate\": %.4f, \"reward\": %.4f, \"service\": [{\"rate\": 2}, {\"above\": 23, \"rate\": 5}]}",
                2.5 + i * 7 % COUNT / 1e4,
                7 + i * 3 / 1e4);
    }
}
