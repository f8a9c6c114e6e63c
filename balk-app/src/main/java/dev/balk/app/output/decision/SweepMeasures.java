package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The measures in the text of a sweep over a model in which everyone joins. Rows stream, so the columns have fixed widths. */
final class SweepMeasures {
    private static final int NARROWEST = 8;
    private static final int DIGITS = 4;

    private final AboutModel about;
    private final List<Measure> shown;
    private final List<String> headings;

    /** Takes the varied keys, since a cost or a price that is 0 at the first point need not be so at the others. */
    SweepMeasures(AboutModel about, List<String> varied) {
        this.about = about;
        Game game = about.game();
        shown = new ArrayList<>(Measure.main(game, List.of()));
        if (varies(varied, "cost") || game.versions().stream().anyMatch(SweepMeasures::hasCosts)) {
            shown.add(Measure.OPERATING_COST);
        }
        if (varies(varied, "price")
                || game.versions().stream()
                        .flatMap(version -> version.customers().stream())
                        .anyMatch(each -> !each.price().isZero())) {
            shown.add(Measure.REVENUE);
        }
        headings = shown.stream()
                .map(measure -> measure.column(about, 1).heading())
                .toList();
    }

    private static boolean varies(List<String> varied, String word) {
        return varied.stream().anyMatch(key -> key.toLowerCase(Locale.ROOT).contains(word));
    }

    private static boolean hasCosts(Game game) {
        return Stream.of(
                        Stream.of(game.capacityCost(), game.switchCost(), game.holdingCost()),
                        game.service().levels().orElseThrow().stream().map(Level::cost),
                        game.modes().stream().map(Mode::cost))
                .flatMap(costs -> costs)
                .anyMatch(cost -> !cost.isZero());
    }

    String heading() {
        return line(headings);
    }

    String row(Measures measures) {
        return line(shown.stream()
                .map(measure -> measure.column(about, 1).text(measure.of(measures, about), DIGITS))
                .toList());
    }

    private String line(List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> String.format(
                        Locale.ROOT, "%" + Math.max(NARROWEST, headings.get(i).length()) + "s", cells.get(i)))
                .collect(Collectors.joining("  "));
    }
}
