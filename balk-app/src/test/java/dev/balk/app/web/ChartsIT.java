package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ECharts writes, measured in the browser's own font. */
class ChartsIT extends InBrowser {
    private static final String AUTOSCALER = "arrivalRate=200/s&patience=2 s&service.1.serviceTime=50 ms"
            + "&service.1.servers=8&service.2.above=20&service.2.servers=16&view.ask=why";
    private static final String TWO_SPEEDS =
            "arrivalRate=3&reward=8.5&service.1.rate=2&service.2.above=23&service.2.rate=5&view.ask=why";
    private static final String UNSEEN = "arrivalRate=3&reward=2.3&service.1.rate=1.1&information=none"
            + "&view.ask=change&view.chart=heatmap&view.across=reward&view.acrossValues=2:3:0.17"
            + "&view.up=arrivalRate&view.upValues=2,3";

    /** Each line of text, with its box. The first is the chart's own. */
    private List<?> lines() {
        return (List<?>) browser.executeAsyncScript("""
                const [canvas, done] = arguments;
                import('./echarts.js').then(charts => done([
                  ["", 0, 0, canvas.clientWidth, canvas.clientHeight],
                  ...charts.getInstanceByDom(canvas).getZr().storage.getDisplayList(true)
                    .filter(each => each.type === "tspan" && each.style.text)
                    .map(each => {
                      const box = each.getBoundingRect().clone();
                      box.applyTransform(each.getComputedTransform());
                      return [each.style.text, box.x + 1, box.y + 1, box.width - 2, box.height - 2];
                    })]));""", first("balk-chart"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {AUTOSCALER + "|1.995", TWO_SPEEDS + "&view.equilibrium=5|Selected", UNSEEN + "|-0.5"})
    void noWordsOverprintOrAreCutOff(String fragment, String expected) {
        visit(fragment);
        for (int width : List.of(1300, 390)) {
            resize(width, 1600);
            eventually(() -> {
                List<String> texts = new ArrayList<>();
                List<Rectangle2D> boxes = new ArrayList<>();
                for (Object each : lines()) {
                    List<?> line = (List<?>) each;
                    double[] at = line.stream()
                            .skip(1)
                            .mapToDouble(value -> ((Number) value).doubleValue())
                            .toArray();
                    texts.add(String.valueOf(line.get(0)));
                    boxes.add(new Rectangle2D.Double(at[0], at[1], at[2], at[3]));
                }
                assertThat(boxes.get(0).getWidth()).isLessThan(width);
                assertThat(texts).contains(expected).noneMatch(text -> text.contains("e-1"));
                for (int i = 1; i < boxes.size(); i++) {
                    assertThat(boxes.get(0).contains(boxes.get(i)))
                            .as(texts.get(i))
                            .isTrue();
                    assertThat(boxes.subList(1, i)).as(texts.get(i)).noneMatch(boxes.get(i)::intersects);
                }
            });
        }
    }
}
