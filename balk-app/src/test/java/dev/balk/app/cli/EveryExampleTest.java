package dev.balk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.input.model.ModelFile;
import dev.balk.model.Game;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Every command that ends by itself, on every example. The formats take turns, so that each command meets all three. */
class EveryExampleTest {
    private static final List<String> FORMATS = List.of("text", "json", "csv");
    private static final List<String> COMMANDS = List.of(
            "solve",
            "check STRATEGY --seen=2 --within=1.5",
            "curve --to=1",
            "compare",
            "sweep --vary=price=0.5",
            "price",
            "optimize --vary=price=0.5 --maximize=welfare",
            "simulate STRATEGY --customers=2000 --seed=1",
            "export STRATEGY --seen=2 --within=1.5",
            "plot --out=OUT");

    private static final String TOO_SLOW_TO_REPEAT =
            "price .*(call-centre|batches|clearing|make-to-stock|n-policy).*|compare .*(waiting-room|autoscaler).*"
                    + "|.*(spread|unannounced-switch).*|(price|compare) .*(classes|unknown-rate|quality).*";
    // Where everyone joins, no price is best, and PRISM takes no endless queue.
    private static final String REFUSED = "(price|export) .*everyone-joins.*|price .*call-centre-day.*";
    // Each takes hundreds of searches. The tests of pricing have smaller games of these kinds.
    private static final String TOO_SLOW = "price .*(spread|unannounced-switch|unknown-rate).*|compare .*unannounced.*";

    @TempDir
    Path folder;

    static List<String> lines() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String model : Run.examples()) {
            ModelFile file = ModelFile.read(model, InputStream.nullInputStream());
            Game game = file.model().game();
            boolean plain = game.isPlain();
            String strategy = plain ? strategy(model) : "--equilibrium=" + (game.hasPlainCustomers() ? 2 : 1);
            for (String command : COMMANDS) {
                // Only a plain game has thresholds to draw a curve along.
                if (!plain && command.startsWith("curve")) {
                    continue;
                }
                String format = FORMATS.get(lines.size() % FORMATS.size());
                boolean noTable = command.startsWith("export") && format.equals("csv");
                // A day is simulated with each period's own equilibrium.
                boolean day = file.hasPeriods() && command.startsWith("simulate");
                String line =
                        (day ? "simulate --days=32 --seed=1" : command.replace("STRATEGY", strategy)) + " " + model;
                if (!line.matches(REFUSED) && !line.matches(TOO_SLOW)) {
                    lines.add(line + (noTable ? "" : " --format=" + format));
                }
            }
        }
        FORMATS.forEach(format -> lines.add("fit ../examples/simulated-counter.csv --plot=OUT --format=" + format));
        for (String format : FORMATS) {
            lines.add("plan ../examples/call-centre-day.yaml --answered-within=20s --plot=OUT --format=" + format);
            lines.add("staff --calls=200/h --handling-time=3min --require=meanWait<9s --format=" + format);
        }
        return lines;
    }

    private static String strategy(String model) {
        JsonNode join = Run.of("curve", model, "--to=0", "--format=json").json().at("/points/0/join");
        // PRISM takes no endless queue, so nobody joins in the last range.
        return join.isMissingNode() ? "--threshold=3.5" : "--join=" + "0.5,".repeat(join.size() - 1) + "0";
    }

    private record Result(Run run, String picture) {}

    private Result under(Locale locale, String line) throws IOException {
        Path picture = Files.writeString(folder.resolve("chart.svg"), "");
        String[] args = Stream.of(line.split(" "))
                .map(word -> word.replace("OUT", picture.toString()))
                .toArray(String[]::new);
        Locale before = Locale.getDefault();
        Locale.setDefault(locale);
        try {
            return new Result(Run.of(args), Files.readString(picture));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aDayWhereEveryoneJoinsHasNoBestPriceAndNoOneStrategy() {
        String day = "../examples/call-centre-day.yaml";

        assertThat(Run.of("price", day).refusal()).contains("periods are left out", "no price is the best");
        assertThat(Run.of("simulate", day, "--equilibrium=1").refusal()).contains("an equilibrium of their own");
    }

    @ParameterizedTest
    @MethodSource("lines")
    void answersAndGivesTheSameInGerman(String line) throws IOException {
        Result german = under(Locale.GERMANY, line);

        assertThat(german.run().text()).isNotBlank().doesNotContain("NaN", "Infinity");
        assertThat(german.picture().startsWith("<svg")).isEqualTo(line.contains("OUT"));
        if (!line.matches(TOO_SLOW_TO_REPEAT)) {
            assertThat(german).isEqualTo(under(Locale.US, line));
        }
    }
}
