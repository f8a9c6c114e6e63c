package dev.balk.app.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.chart.game.ChartKind;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LetteringTest {
    @ParameterizedTest
    @CsvSource({"180, 140", "320, 170", "780, 360"})
    void aLabelStaysInThePanelAndCoversNoOtherAndNoMark(double width, double height) {
        for (Chart chart : Gallery.ALL) {
            List<Rectangle2D> boxes = new ArrayList<>();
            for (Lettering.Placed label : new Lettering(chart, width, height * chart.height()).labels()) {
                double wide = Lettering.LABEL.width(label.text()) / width;
                double high = Lettering.LABEL.size() / (height * chart.height());
                Rectangle2D box = new Rectangle2D.Double(
                        chart.x().share(label.at().x()) - label.align() * wide,
                        chart.y().share(label.at().y()) - high / 2,
                        wide,
                        high);

                assertThat(new Rectangle2D.Double(0, 0, 1, 1).contains(box))
                        .as(label.text())
                        .isTrue();
                assertThat(boxes).as(label.text()).noneMatch(box::intersects);
                assertThat(chart.series().stream()
                                .filter(series -> series.style().mark().isDot())
                                .flatMap(series -> series.drawnParts().stream().flatMap(List::stream)))
                        .noneMatch(dot ->
                                box.contains(chart.x().share(dot.x()), chart.y().share(dot.y())));
                boxes.add(box);
            }
        }
    }

    @Test
    void aColumnOfAJournalKeepsTheWordsThatMatter() {
        assertThat(words(Gallery.chart(Gallery.PAPER, ChartKind.SAWTOOTH, Gallery.NONE)))
                .hasSize(2)
                .contains("Faster above 23")
                .anyMatch(text -> text.startsWith("Traps"));
        assertThat(words(Gallery.chart("../examples/classes.yaml", ChartKind.JOINING, Gallery.NONE)))
                .contains("Equilibrium 1 (trap): commuters", "Equilibrium 5: tourists", "2 servers above 5");
        assertThat(words(Gallery.chart("../examples/hang-ups.yaml", ChartKind.JOINING, Gallery.NONE)))
                .contains("Chance of being served");
    }

    private static List<String> words(Chart chart) {
        return new Lettering(chart, 320, 170 * chart.height())
                .labels().stream().map(Lettering.Placed::text).toList();
    }

    @Test
    void ticksSayWhereTheyAreAndNeverTouch() {
        Random random = new Random(7);
        for (int i = 0; i < 2_000; i++) {
            double from = (random.nextDouble() - 0.3) * Math.pow(10, random.nextInt(16) - 7);
            double span = Math.abs(from) * Math.pow(10, 1 - 8 * random.nextDouble());
            Scale scale = new Scale("", from, from + span, false);
            double pixels = 150 + random.nextInt(700);

            List<Scale.Tick> ticks = Ticks.across(scale, pixels, Lettering.TYPE);

            assertThat(ticks).isNotEmpty();
            double free = Double.NEGATIVE_INFINITY;
            for (Scale.Tick tick : ticks) {
                double half = Lettering.TYPE.width(tick.text()) / 2;
                assertThat(Double.parseDouble(tick.text())).isCloseTo(tick.at(), within(1e-4 * span));
                assertThat(pixels * scale.share(tick.at()) - half).isGreaterThan(free);
                free = pixels * scale.share(tick.at()) + half;
            }
        }
    }

    @Test
    void theEndsOfAColourBarDifferAndShowNoRounding() {
        assertThat(new Chart.Heat("", -3.553e-15, 4.986, List.of()).ends()).containsExactly("0", "4.986");
        assertThat(new Chart.Heat("", 389.6001, 389.6042, List.of()).ends()).containsExactly("389.6001", "389.6042");
    }
}
