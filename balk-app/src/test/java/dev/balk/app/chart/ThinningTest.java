package dev.balk.app.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
    @Test
    void everyDotLiesBesideOneThatIsKept() {
        List<Point> all = new ArrayList<>(
                IntStream.range(0, 5_000).mapToObj(i -> new Point(i / 10.0, 1)).toList());
        all.add(new Point(900, 1));
        List<Point> kept = Thinning.dots(all, Scale.of("", 0, 1_000, false), Scale.of("", 0, 2, false));

        assertThat(kept).hasSizeLessThan(200).contains(new Point(900, 1));
        assertThat(all).allMatch(dot -> kept.stream().anyMatch(near -> Math.abs(near.x() - dot.x()) < 6));
    }
}
