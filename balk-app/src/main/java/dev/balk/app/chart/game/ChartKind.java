package dev.balk.app.chart.game;

import dev.balk.app.chart.Chart;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.app.output.strategy.StrategyView.Shape;
import dev.balk.model.Game;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The charts of a model, with the options that each takes. */
public enum ChartKind {
    SAWTOOTH(0, "--from --to --equilibria --equilibrium"),
    DELAY(0, "--from --to --equilibria --equilibrium"),
    DIAGRAM(1, "--vary --equilibria --equilibrium"),
    JOINING(0, "--from --to --equilibria --equilibrium --strategy"),
    STATIONARY(0, "--from --to --equilibria --equilibrium --strategy"),
    STAYS(0, "--from --to --equilibria --equilibrium --strategy"),
    PRICE(0, "--from --to"),
    HEATMAP(2, "--vary --maximize --assume");

    private final int keys;
    private final String flags;

    ChartKind(int keys, String flags) {
        this.keys = keys;
        this.flags = flags;
    }

    /** The chart of this name; or without one, the chart for this many varied keys. */
    public static ChartKind of(@Nullable String name, int varied) {
        if (name == null) {
            return varied == 0 ? SAWTOOTH : varied == 1 ? DIAGRAM : HEATMAP;
        }
        return Stream.of(values())
                .filter(kind -> kind.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInput("--chart is " + Echo.value(name)
                        + ": there is no such chart. The charts are "
                        + Words.list(
                                Stream.of(values()).map(ChartKind::toString).toList()) + "."));
    }

    /** The same for a game, which without thresholds has another chart in place of the sawtooth. */
    public static ChartKind of(@Nullable String name, int varied, Game game) {
        ChartKind kind = of(name, varied);
        if (name != null || kind.suits(game)) {
            return kind;
        }
        boolean told = StrategyView.of(game) instanceof ServerView view && view.someSeeCount();
        boolean differ = !game.classes().isEmpty()
                || (told && (game.hasSpread() || game.abandonAfter().isPresent()));
        return game.everyoneJoins() ? STATIONARY : differ ? JOINING : STAYS;
    }

    /** Whether it has a meaning for a game. */
    public boolean suits(Game game) {
        return obstacle(game).isEmpty();
    }

    public boolean takes(String option) {
        return List.of(flags.split(" ", -1)).contains(option);
    }

    /** Why this chart cannot draw a kind of game, with the remedy; empty if it can. */
    private Optional<String> obstacle(Game game) {
        StrategyView view = StrategyView.of(game);
        return switch (this) {
            case SAWTOOTH ->
                view.whyNot(Shape.THRESHOLD)
                        .map(reason -> reason + ", so there is no axis of thresholds to draw it on. " + others(game));
            case DELAY ->
                SAWTOOTH.obstacle(game)
                        .or(
                                () -> view.whyNot(Shape.THRESHOLD_ON_COUNT)
                                        .map(
                                                reason -> reason
                                                        + ", so they have no threshold on it to draw. The sawtooth chart shows their choice."));
            case JOINING, PRICE -> {
                if (game.everyoneJoins()) {
                    yield Optional.of("customers have no reward, so they all join, whatever the count and the price."
                            + " Give them a reward, a patience or an acceptedWait. " + others(game));
                }
                yield Optional.empty();
            }
            case DIAGRAM, STATIONARY, STAYS, HEATMAP -> Optional.empty();
        };
    }

    private static String others(Game game) {
        return "The charts for this model are "
                + (game.everyoneJoins()
                        ? "stationary, stays, diagram and heatmap."
                        : "joining, stays, stationary, diagram, price and heatmap.");
    }

    /** The chart, or {@link BadInput} if it has no meaning for this model or the choices do not fit it. */
    public Chart describe(ChartedModel charted, ChartOptions options) {
        if (keys > 0 && !options.vary().isEmpty() && options.vary().size() != keys) {
            throw new BadInput(
                    "the " + this + " chart varies " + Words.count(keys, "key", "keys") + ", and --vary names "
                            + options.vary().size() + ". Give one for a diagram, or two for a heatmap.");
        }
        Optional<String> obstacle = obstacle(charted.game());
        if (obstacle.isPresent()) {
            throw new BadInput(obstacle.get());
        }
        return switch (this) {
            case SAWTOOTH -> SawtoothChart.of(charted, options);
            case DELAY -> DelayChart.of(charted, options);
            case DIAGRAM -> DiagramChart.of(charted, options);
            case JOINING -> JoiningChart.of(charted, options);
            case STATIONARY -> StationaryChart.of(charted, options);
            case STAYS -> StaysChart.of(charted, options);
            case PRICE -> PriceChart.of(charted, options);
            case HEATMAP -> HeatChart.of(charted, options);
        };
    }

    /** The sentence that stands in this chart's place. */
    public String omitted(String reason) {
        return "There is no " + this + " chart: " + reason;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
