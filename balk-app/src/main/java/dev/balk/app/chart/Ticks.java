package dev.balk.app.chart;

import dev.balk.app.chart.Scale.Tick;
import dev.balk.app.output.format.Words;
import dev.balk.app.questions.Range;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ticks of an axis of a given length, as many as leave room between their words. */
public final class Ticks {
    private static final int MOST = 9;
    // No more ticks are tried than this, in seeking two.
    private static final int MOST_TRIED = 12;
    // The room that a tick of a vertical axis would like, in lines of text.
    private static final double LINES_APART = 1.7;

    private Ticks() {}

    public static List<Tick> across(Scale x, double pixels, Type type) {
        Predicate<List<Tick>> apart = ticks -> IntStream.range(1, ticks.size()).allMatch(i -> {
            Tick before = ticks.get(i - 1);
            Tick tick = ticks.get(i);
            double room = pixels * (x.share(tick.at()) - x.share(before.at()));
            return room >= (type.width(before.text()) + type.width(tick.text())) / 2 + type.size();
        });
        // Words that are long beside the margin would be cut at the edge of the picture.
        Predicate<Tick> whole =
                tick -> type.width(tick.text()) / 2 <= pixels * (1 - x.share(tick.at())) + 1.3 * type.size();
        Stream<List<Tick>> everFewer = x.named().isEmpty()
                ? IntStream.range(0, MOST).mapToObj(less -> round(x, MOST - less))
                : IntStream.rangeClosed(1, x.named().size()).mapToObj(stride -> every(stride, x.named()));
        return everFewer
                .map(ticks -> ticks.stream().filter(whole).toList())
                .filter(apart)
                .findFirst()
                .orElseGet(() -> round(x, 1).subList(0, 1));
    }

    /** They are placed as they are drawn, so each lane has its own. */
    public static List<Tick> up(Scale y, double pixels, Type type) {
        List<Tick> ticks = new ArrayList<>();
        for (Lane lane : y.lanes()) {
            int most = (int) Math.max(1, Math.min(MOST, pixels * lane.factor() / (LINES_APART * type.height())));
            List<Tick> own =
                    y.named().isEmpty() ? round(y, most) : every((y.named().size() + most) / (most + 1), y.named());
            own.forEach(tick -> ticks.add(new Tick(lane.height(tick.at()), tick.text())));
        }
        ticks.sort(Comparator.comparingDouble(Tick::at));
        List<Tick> kept = new ArrayList<>();
        double free = Double.NEGATIVE_INFINITY;
        for (Tick tick : ticks) {
            if (pixels * y.share(tick.at()) >= free) {
                kept.add(tick);
                free = pixels * y.share(tick.at()) + type.size();
            }
        }
        return kept;
    }

    private static List<Tick> every(int stride, List<Tick> ticks) {
        return IntStream.range(0, ticks.size())
                .filter(i -> i % stride == 0)
                .mapToObj(ticks::get)
                .toList();
    }

    /** Round values, at most so many steps, but two of them if there can be, since one alone gives no scale. */
    private static List<Tick> round(Scale scale, int most) {
        double factor = scale.factor();
        double from = scale.from() * factor;
        double to = scale.to() * factor;
        BigDecimal step = Range.roundStep(Math.max(scale.whole() ? 1 : 0, (to - from) / most));
        List<Tick> ticks = new ArrayList<>();
        BigDecimal tick =
                BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; tick.doubleValue() <= to; tick = tick.add(step)) {
            ticks.add(new Tick(tick.doubleValue() / factor, Words.number(tick.doubleValue(), 12)));
        }
        return ticks.size() < 2 && most < MOST_TRIED ? round(scale, most + 1) : ticks;
    }
}
