package dev.balk.app.output.decision;

import dev.balk.app.input.model.ModelGrid;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Servers;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The measures in the text of a sweep. Rows stream, so the columns have fixed widths, and each time has its own unit. */
final class SweepMeasures {
    private static final int NARROWEST = 7;
    private static final int DIGITS = 4;

    private final AboutModel about;
    private final List<Measure> shown;
    private final List<String> headings;

    /** Takes the grid, since a cost or a price that is 0 at the first point need not be so at the others. */
    SweepMeasures(AboutModel about, ModelGrid grid) {
        this.about = about;
        Game game = about.game();
        VariedKeys varied = new VariedKeys(grid);
        shown = new ArrayList<>(Measure.main(about, List.of()));
        if (AboutModel.leavesUnserved(game) && !shown.contains(Measure.ABANDON_FRACTION)) {
            shown.add(shown.indexOf(Measure.MEAN_TIME), Measure.ABANDON_FRACTION);
        }
        if (varied.servers() && (about.levels() > 1 || Servers.vary(game)) && !shown.contains(Measure.MEAN_SERVERS)) {
            shown.add(Measure.MEAN_SERVERS);
        }
        boolean costs = varied.costs() || Servers.cost(game);
        boolean prices = varied.any("price")
                || game.versions().stream()
                        .flatMap(version -> version.customers().stream())
                        .anyMatch(each -> !each.price().isZero());
        if (!game.everyoneJoins() && (costs || prices)) {
            shown.add(shown.indexOf(Measure.WELFARE), Measure.PROFIT);
        }
        if (game.everyoneJoins() && costs) {
            shown.add(Measure.OPERATING_COST);
        }
        if (game.everyoneJoins() && prices) {
            shown.add(Measure.REVENUE);
        }
        headings = shown.stream()
                .map(measure -> measure.unit() == Measure.Unit.TIME
                        ? measure.label(about)
                        : measure.column(about, 0).heading())
                .toList();
    }

    String heading() {
        return line(headings);
    }

    String row(Measures measures) {
        return line(shown.stream()
                .map(measure -> cell(measure, measure.shown(measures, about)))
                .toList());
    }

    String blank() {
        return line(Collections.nCopies(shown.size(), ""));
    }

    private String cell(Measure measure, double value) {
        return measure.unit() == Measure.Unit.TIME
                        && !Double.isNaN(value)
                        && about.model().timeUnit().isPresent()
                ? measure.unit().words(value, about, DIGITS)
                : measure.column(about, value).text(value, DIGITS);
    }

    private String line(List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> String.format(
                        Locale.ROOT, "%" + Math.max(NARROWEST, headings.get(i).length()) + "s", cells.get(i)))
                .collect(Collectors.joining("  "));
    }
}
