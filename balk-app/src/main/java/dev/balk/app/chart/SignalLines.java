package dev.balk.app.chart;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines of a chart that has one for each class, belief and state of the server. Those that coincide are drawn as one. */
final class SignalLines {
    private static final double SAME = 1e-9;

    private final Game game;
    private final ServerView view;
    private final List<Line> lines = new ArrayList<>();

    /** A line, and the points on it that are marked. */
    record Line(String name, List<Point> points, List<Point> marked) {}

    SignalLines(Game game, ServerView view) {
        this.game = game;
        this.view = view;
    }

    /** Adds the lines of a strategy. Each is made of the signals that are met in one situation. */
    void add(
            ShownStrategy shown,
            boolean alone,
            List<Prospect> prospects,
            Function<List<Prospect>, List<Point>> points,
            Function<List<Prospect>, List<Point>> marked) {
        Map<String, List<Prospect>> groups = groups(prospects);
        List<List<Line>> coinciding = new ArrayList<>();
        groups.forEach((name, group) -> {
            Line line = new Line(name, points.apply(group), marked.apply(group));
            coinciding.stream()
                    .filter(known -> !game.hasPlainCustomers() && coincide(known.get(0), line))
                    .findFirst()
                    .ifPresentOrElse(known -> known.add(line), () -> coinciding.add(new ArrayList<>(List.of(line))));
        });
        for (List<Line> same : coinciding) {
            String name = same.size() > 1 && same.size() == groups.size()
                    ? ""
                    : same.size() > 2
                            ? same.get(0).name() + " and " + (same.size() - 1) + " more"
                            : same.stream().map(Line::name).collect(Collectors.joining("; "));
            add(new Line(
                    name.isEmpty() ? shown.name() : alone ? name : shown.brief() + ": " + name,
                    same.get(0).points(),
                    same.stream()
                            .flatMap(line -> line.marked().stream())
                            .distinct()
                            .toList()));
        }
    }

    void add(Line line) {
        lines.add(line);
    }

    private Map<String, List<Prospect>> groups(List<Prospect> prospects) {
        Map<String, List<Prospect>> byWho = new LinkedHashMap<>();
        prospects.stream()
                .filter(Prospect::met)
                .forEach(each -> byWho.computeIfAbsent(view.who(each.signal()), name -> new ArrayList<>())
                        .add(each));
        Map<String, List<Prospect>> groups = new LinkedHashMap<>();
        byWho.forEach((who, own) -> {
            // Where the count tells the state, one line runs through all the states.
            boolean byState = game.hasPlainCustomers()
                    || own.stream().map(each -> each.signal().index()).distinct().count() < own.size();
            if (byState) {
                own.forEach(each -> groups.computeIfAbsent(
                                joined(Stream.of(who, view.state(each.signal()))), name -> new ArrayList<>())
                        .add(each));
            } else {
                own.sort(Comparator.comparingInt(each -> each.signal().index()));
                groups.put(who, own);
            }
        });
        return groups;
    }

    private static String joined(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }

    private static boolean coincide(Line one, Line other) {
        return one.points().size() == other.points().size()
                && IntStream.range(0, one.points().size()).allMatch(i -> {
                    Point a = one.points().get(i);
                    Point b = other.points().get(i);
                    return a.equals(b) || (a.x() == b.x() && Math.abs(a.y() - b.y()) <= SAME * Math.abs(a.y()));
                });
    }

    /** As many as can be told apart. */
    List<Line> drawn() {
        return lines.subList(0, Math.min(lines.size(), Style.MANY_LINES.size()));
    }

    /** The series of those lines, in their order. */
    List<Series> series() {
        return IntStream.range(0, drawn().size())
                .mapToObj(i -> Series.of(
                        lines.get(i).name(), Style.MANY_LINES.get(i), lines.get(i).points()))
                .toList();
    }

    /** The note on the others; empty if there are none. */
    String leftOut(String what) {
        int hidden = lines.size() - drawn().size();
        return hidden == 0
                ? ""
                : Words.count(hidden, "more line is", "more lines are") + " left out. 'balk check' lists every " + what
                        + ".";
    }
}
