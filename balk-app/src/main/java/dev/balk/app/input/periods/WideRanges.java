package dev.balk.app.input.periods;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.model.Changes;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.PeriodModels;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a {@code --vary} of servers that has no values a range that is ample for the busiest period. */
final class WideRanges {
    private static final double MOST = 1_000_000;

    private WideRanges() {}

    static List<String> complete(ModelFile file, List<Changes> periods, List<String> vary) {
        List<String> alone = vary.stream().filter(WideRanges::isAlone).toList();
        if (alone.isEmpty()) {
            return vary;
        }
        for (String key : alone) {
            if (!key.matches("(?is)(.*\\.)?servers\\s*")) {
                throw new BadInput("--vary is " + Echo.value(key) + ": only a level's servers, such as"
                        + " service.1.servers, can go without values. Give them as KEY=FROM:TO:STEP or KEY=A,B,C.");
            }
        }
        PeriodModels models = new PeriodModels(file, periods, with("1", vary));
        double load = IntStream.range(0, periods.size())
                .mapToObj(period -> models.typical(period).game())
                .flatMap(game -> game.versions().stream())
                .mapToDouble(WideRanges::load)
                .max()
                .orElseThrow();
        // Twice the load allows for a cap on occupancy, and the rest for chance in a small team.
        long top = (long) Math.min(MOST, Math.ceil(2 * load + 4 * Math.sqrt(load) + 10));
        return with("1:" + top + ":1", vary);
    }

    private static boolean isAlone(String option) {
        return !option.contains("=");
    }

    private static List<String> with(String values, List<String> vary) {
        return vary.stream()
                .map(option -> isAlone(option) ? option + "=" + values : option)
                .toList();
    }

    /** The highest demand over the lowest rate of one server, in any mode. */
    private static double load(Game game) {
        double arrivals = Stream.concat(
                        Stream.of(game.arrivalRate()),
                        game.modes().stream().flatMap(mode -> mode.arrivalRate().stream()))
                .mapToDouble(Number::doubleValue)
                .max()
                .orElseThrow();
        return Stream.concat(
                        Stream.of(game.service()),
                        game.modes().stream().map(Mode::service).flatMap(service -> service.stream()))
                .flatMap(service -> service.levels().orElseThrow().stream())
                .filter(level -> level.servers() > 0)
                .mapToDouble(level -> arrivals / level.rate().doubleValue())
                .max()
                .orElse(0);
    }
}
