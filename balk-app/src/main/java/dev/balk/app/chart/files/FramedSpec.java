package dev.balk.app.chart.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits what Lets-Plot is told into a frame: it wraps the names of axes, and keeps only the ticks that have room. */
final class FramedSpec {
    private static final double NAME_SIZE = 14;
    private static final double TICK_SIZE = 13;
    // About what the axes and a legend take from a panel.
    private static final double LEFT_AXIS = 70;
    private static final double BOTTOM_AXIS = 45;
    private static final double COLOUR_BAR = 120;
    private static final double COLOUR_BAR_HEIGHT = 180;

    private FramedSpec() {}

    static Map<String, Object> of(Frame frame) {
        Map<String, Object> spec = PlotSpec.of(frame.panels(), frame.heights(), "", "");
        List<?> figures = frame.panels().size() == 1 ? List.of(spec) : list(spec.get("figures"));
        for (int i = 0; i < figures.size(); i++) {
            fit(map(figures.get(i)), frame, i);
        }
        return spec;
    }

    private static void fit(Map<String, Object> figure, Frame frame, int panel) {
        figure.keySet().removeAll(List.of("ggtitle", "caption"));
        Map<String, Object> theme = map(figure.get("theme"));
        theme.put("plot_background", new LinkedHashMap<>(Map.of("blank", true)));
        double legend = frame.legendHeight(panel);
        theme.put("plot_margin", new LinkedHashMap<>(Map.of("t", legend + 2, "r", 4.0)));
        boolean heat = frame.panels().get(panel).heat() != null;
        double across = frame.width() - LEFT_AXIS - (heat ? COLOUR_BAR : 0);
        double up = frame.panelHeight() - (frame.panels().size() == 1 ? BOTTOM_AXIS : 0);
        for (Object each : list(figure.get("scales"))) {
            Map<String, Object> scale = map(each);
            switch (String.valueOf(scale.get("aesthetic"))) {
                case "x" -> {
                    wrap(scale, across);
                    thin(scale, across / (widestTick(scale) + TICK_SIZE));
                }
                case "y" -> {
                    wrap(scale, up);
                    thin(scale, up / (1.7 * TICK_SIZE));
                }
                default -> {
                    if (scale.get("guide") instanceof Map<?, ?> guide) {
                        int lines = wrap(scale, COLOUR_BAR);
                        double bar = Math.max(40, Math.min(COLOUR_BAR_HEIGHT, up - NAME_SIZE * (lines + 1)));
                        map(guide).put("barheight", bar);
                        thin(scale, bar / (1.3 * TICK_SIZE));
                    } else if (legend > 0) {
                        scale.put("guide", "none");
                    }
                }
            }
        }
    }

    private static int wrap(Map<String, Object> scale, double room) {
        List<String> lines = String.valueOf(scale.get("name"))
                .lines()
                .flatMap(line -> Lines.wrapped(line, NAME_SIZE, room).stream())
                .toList();
        scale.put("name", String.join("\n", lines));
        return lines.size();
    }

    private static double widestTick(Map<String, Object> scale) {
        return list(scale.get("labels")).stream()
                .mapToDouble(label -> Lines.width(label.toString(), TICK_SIZE))
                .max()
                .orElse(0);
    }

    /** Keeps every second or third tick, and so on, of those among which zero is. */
    private static void thin(Map<String, Object> scale, double most) {
        List<?> breaks = list(scale.get("breaks"));
        int step = (int) Math.ceil(breaks.size() / Math.max(2, most));
        if (step <= 1) {
            return;
        }
        int zero = Math.max(0, breaks.indexOf(0.0));
        for (String key : List.of("breaks", "labels")) {
            List<?> all = list(scale.get(key));
            scale.put(
                    key,
                    IntStream.range(0, all.size())
                            .filter(i -> (i - zero) % step == 0)
                            .mapToObj(all::get)
                            .toList());
        }
    }

    @SuppressWarnings("unchecked") // PlotSpec makes no other maps.
    private static Map<String, Object> map(@Nullable Object value) {
        return (Map<String, Object>) Objects.requireNonNull(value);
    }

    private static List<?> list(@Nullable Object value) {
        return (List<?>) Objects.requireNonNull(value);
    }
}
