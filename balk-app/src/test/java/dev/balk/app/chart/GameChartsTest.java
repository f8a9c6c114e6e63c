package dev.balk.app.chart;

import static dev.balk.app.chart.Gallery.NONE;
import static dev.balk.app.chart.Gallery.PAPER;
import static dev.balk.app.chart.Gallery.chart;
import static dev.balk.app.chart.Gallery.points;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.chart.game.ChartKind;
import dev.balk.app.chart.game.Selection;
import dev.balk.model.Strategy;
import java.util.List;
import org.junit.jupiter.api.Test;

class GameChartsTest {
    @Test
    void marksThatWouldMergeArePartedAndKeepTheirValues() {
        Chart chart = chart(PAPER, ChartKind.SAWTOOTH, NONE);
        List<Point> drawn = chart.series().stream()
                .filter(series -> series.name().endsWith(" equilibrium"))
                .flatMap(series -> series.drawnParts().get(0).stream())
                .map(dot -> new Point(
                        320 * chart.x().share(dot.x()), 210 * chart.y().share(dot.y())))
                .toList();
        double lowestOfTheAxis =
                210 * chart.y().share(chart.y().lanes().get(0).height(chart.y().from()));

        assertThat(points(chart, ".* equilibrium")).hasSize(9).allMatch(dot -> dot.y() == 8.5);
        assertThat(points(chart, "Trap.*")).extracting(Point::x).containsExactlyInAnyOrder(16.0, 16.5, 17.0);
        assertThat(drawn).doesNotHaveDuplicates().allMatch(dot -> dot.y() < lowestOfTheAxis);
        drawn.forEach(dot -> assertThat(drawn)
                .allMatch(other -> other.equals(dot) || Math.hypot(dot.x() - other.x(), dot.y() - other.y()) > 8));
    }

    @Test
    void onlyASelectionIsRinged() {
        Selection highest = new Selection(List.of(40.0), null, null);

        assertThat(points(chart(PAPER, ChartKind.SAWTOOTH, highest), "Selected"))
                .containsExactly(new Point(37, 8.5));
        assertThat(points(chart(PAPER, ChartKind.DIAGRAM, highest, "reward=8,9"), "Selected"))
                .containsExactly(new Point(8.5, 37));
        assertThat(points(chart(PAPER, ChartKind.SAWTOOTH, NONE), "Selected")).isEmpty();
        assertThat(chart(PAPER, ChartKind.DELAY, new Selection(List.of(24.8), null, null))
                        .notes())
                .contains("A selected equilibrium is not in this chart.");
    }

    @Test
    void aPlainGameHasAnyStrategyDrawn() {
        Selection given = new Selection(List.of(), null, Strategy.join(List.of(1, 0.5, 1, 1)));

        assertThat(points(chart(PAPER, ChartKind.JOINING, given), "The given strategy"))
                .extracting(point -> point.x() + ":" + Math.round(point.y()))
                .containsExactly("-0.5:100", "0.5:100", "0.5:50", "1.5:50", "1.5:100", "3.5:100", "3.5:0", "5.5:0");
    }

    // If nobody joins, the server who waits for four never starts, so that is an equilibrium at any reward.
    @Test
    void theDiagramOfAServerWithAStateTellsItsTrapsApart() {
        Chart chart = chart("../examples/n-policy.yaml", ChartKind.DIAGRAM, NONE, "reward=4,7");

        assertThat(points(chart, "Trap.*")).containsExactly(new Point(7, 0));
        assertThat(points(chart, "Stable.*")).hasSize(2).contains(new Point(4, 0));
    }

    @Test
    void aSwitchPointThatIsVariedIsNotDrawnAsFixed() {
        assertThat(points(chart(PAPER, ChartKind.DIAGRAM, NONE, "reward=8,9"), "Switch point"))
                .extracting(Point::y)
                .containsExactly(23.0, 23.0);
        assertThat(points(chart(PAPER, ChartKind.DIAGRAM, NONE, "service.2.above=22,23"), "Switch point"))
                .isEmpty();
    }

    // In an unseen queue that not all join, customers are indifferent, so the welfare is exactly 0 (Edelson and
    // Hildebrand).
    @Test
    void whatRoundingLeavesOfZeroIsZero() {
        Chart chart = chart(
                "{arrivalRate: 3, reward: 2.3, service: 1.1, information: none}",
                ChartKind.HEATMAP,
                NONE,
                "reward=2:3:0.17",
                "service.1.rate=1:2:0.13");

        assertThat(chart.heat()).isNotNull().satisfies(heat -> {
            assertThat(heat.cells()).extracting(Chart.Cell::value).containsOnly(0.0);
            assertThat(heat.ends()).containsExactly("-0.5", "0.5");
        });
    }

    // At a price of 23 the clinic's patients are just indifferent to a second place, and in the worst case they balk.
    @Test
    void theTopProfitIsNamedAtAPriceThatEarnsIt() {
        assertThat(chart("../examples/clinic.yaml", ChartKind.PRICE, NONE).labels())
                .extracting(Label::toString)
                .anyMatch(label -> label.contains("Worst case: 57.56 at price 22.9999"));
    }

    @Test
    void aProgramGetsEveryPointOfTheBestCaseAndNoneOfTheLayout() {
        List<Series> price = chart(PAPER, ChartKind.PRICE, NONE).data();

        assertThat(price)
                .extracting(Series::name)
                .containsExactly(
                        "Welfare, best case",
                        "Welfare, worst case",
                        "Profit, best case",
                        "Profit, worst case",
                        "Top profit, best case",
                        "Top profit, worst case");
        assertThat(price.get(2).parts().get(0)).hasSameSizeAs(price.get(3).points());
        assertThat(chart(PAPER, ChartKind.SAWTOOTH, NONE).data())
                .extracting(Series::name)
                .contains("Stable equilibrium")
                .doesNotContain("Border", "From a mark to its place", "Place of a mark");
    }

    @Test
    void theFewCellsOfAHeatMapAreNamedByTheirValues() {
        Chart chart = chart(PAPER, ChartKind.HEATMAP, NONE, "reward=7.3,8.3", "service.2.above=15:19:2");

        assertThat(Ticks.across(chart.x(), 300, new Type(12)))
                .extracting(Scale.Tick::text)
                .containsExactly("7.3", "8.3");
        assertThat(Ticks.up(chart.y(), 300, new Type(12)))
                .extracting(Scale.Tick::text)
                .containsExactly("15", "17", "19");
    }

    @Test
    void neighbouringThresholdsInADiagramGetMarksThatDoNotTouch() {
        Chart chart = chart(PAPER, ChartKind.DIAGRAM, NONE, "reward=7:10:0.25");
        double apart = 250 * (chart.y().share(37) - chart.y().share(36));

        assertThat(chart.series().stream().filter(each -> each.name().equals("Stable equilibrium")))
                .isNotEmpty()
                .allMatch(each -> each.style().size() < apart);
    }

    @Test
    void theBestCaseIsDrawnOnlyWhereItIsBetter() {
        Chart chart = chart(PAPER, ChartKind.PRICE, NONE);

        // From a price of 0.5 on, the patience is under the least stay of the long queue, and only short ones remain.
        // Among those, the top price of 7 is a tie: the patience is then just three services.
        assertThat(points(chart, "Profit, best case"))
                .isNotEmpty()
                .allMatch(point -> point.x() < 0.6 || Math.abs(point.x() - 7) < 1e-3);
        assertThat(chart.series().stream().filter(each -> each.name().matches("(Profit|Welfare), worst.*")))
                .extracting(Series::lane)
                .hasSize(2)
                .doesNotHaveDuplicates();
    }
}
