package dev.balk.app.web.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.ChartOptions;
import dev.balk.app.chart.game.Selection;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Numbers;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.equilibrium.OtherShapes;
import dev.balk.model.Game;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The page's state, as its URL holds it.
 *
 * @param model the model's fields
 * @param view how it is looked at: the keys that start with {@code view.}, without that
 */
public record Query(Map<String, String> model, Map<String, String> view) {
    private static final String VIEW = "view.";
    private static final String PINNED = "pinned.";

    public static Query parse(byte[] body) {
        Query query = new Query(new LinkedHashMap<>(), new HashMap<>());
        String ifDamaged = "the address is damaged. Copy all of it again, or pick an example.";
        UrlEncoded.forEach(new String(body, UTF_8), ifDamaged, (key, value) -> {
            if (key.startsWith(VIEW)) {
                query.view.put(key.substring(VIEW.length()), value.strip());
            } else if (!key.isEmpty() && !key.startsWith(PINNED)) {
                query.model.put(key, value);
            }
        });
        return query;
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(view.get(key)).filter(value -> !value.isEmpty());
    }

    public Query without(String... keys) {
        Map<String, String> kept = new HashMap<>(view);
        kept.keySet().removeAll(List.of(keys));
        return new Query(model, kept);
    }

    /** The chart asked for, with the choices that it takes. */
    public ChartKind kind(Game game) {
        return ChartKind.of(get("chart").orElse(null), 0, game);
    }

    public Selection selection() {
        return new Selection(
                Selection.thresholds(get("equilibria").orElse(null)),
                get("equilibrium")
                        .map(text -> Numbers.parse("--equilibrium", text).intValue())
                        .orElse(null),
                null);
    }

    public OtherShapes otherShapes() {
        return get("anyStrategy").filter(value -> !value.equals("false")).isPresent()
                ? OtherShapes.ALWAYS
                : OtherShapes.IF_NO_THRESHOLD;
    }

    public ChartOptions options() {
        ChartKind kind = ChartKind.of(get("chart").orElse(null), 0);
        List<String> keys = kind == ChartKind.DIAGRAM ? List.of("vary") : List.of("across", "up");
        List<String> vary = keys.stream()
                .flatMap(key ->
                        get(key)
                                .map(name -> name
                                        + get(key + "Values")
                                                .map(values -> "=" + values)
                                                .orElse(""))
                                .stream())
                .toList();
        if (kind == ChartKind.HEATMAP && vary.size() == 1) {
            throw new BadInput("a map needs two values to vary. Pick one for both “Across” and “Up”, or for neither.");
        }
        return new ChartOptions(
                get("from").map(text -> Numbers.parse("--from", text)).orElse(null),
                get("to").map(text -> Numbers.parse("--to", text)).orElse(null),
                selection(),
                vary,
                named("maximize", Objective.values(), ChartOptions.DEFAULT.objective()),
                named("assume", Assumption.values(), ChartOptions.DEFAULT.assumption()));
    }

    private <T extends Enum<T>> T named(String key, T[] constants, T usual) {
        return get(key).map(name -> Stream.of(constants)
                        .filter(constant -> constant.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new BadInput("--" + key + " is " + Echo.value(name)
                                + ": there is no such choice. Pick one from the list.")))
                .orElse(usual);
    }
}
