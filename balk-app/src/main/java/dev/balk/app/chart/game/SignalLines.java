package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The lines of a chart that has one for each class, belief and state of the server. Those that coincide are drawn as one. */
final class SignalLines {
    private static final double SAME = 1e-9;

    private final Game game;
    private final int most;
    private final List<Line> lines = new ArrayList<>();

    /** A line, and the points on it that are marked. */
    record Line(String name, Colour colour, List<Point> points, List<Point> marked) {}

    /** Whose signals make a line, and in which state of the server. Either may be empty. */
    private record Group(String who, String state) {
        String name() {
            return who.isEmpty() || state.isEmpty() ? who + state : who + ", " + state;
        }
    }

    /** Takes the number of lines that can be told apart. */
    SignalLines(Game game, int most) {
        this.game = game;
        this.most = most;
    }

    /** Adds the lines of a strategy. Each is made of the signals that are met in one situation. */
    void add(
            ServerView view,
            ShownStrategy shown,
            boolean alone,
            List<Prospect> prospects,
            Function<List<Prospect>, List<Point>> points,
            Function<List<Prospect>, List<Point>> marked) {
        Map<Group, List<Prospect>> groups = groups(view, prospects);
        Map<Group, Line> own = new LinkedHashMap<>();
        List<List<Group>> coinciding = new ArrayList<>();
        groups.forEach((group, members) -> {
            own.put(group, new Line(group.name(), shown.colour(), points.apply(members), marked.apply(members)));
            coinciding.stream()
                    .filter(known -> known.get(0).state().equals(group.state())
                            && coincide(line(own, known.get(0)), line(own, group)))
                    .findFirst()
                    .ifPresentOrElse(known -> known.add(group), () -> coinciding.add(new ArrayList<>(List.of(group))));
        });
        long everyone = groups.keySet().stream().map(Group::who).distinct().count();
        for (List<Group> same : coinciding) {
            String who =
                    same.size() == everyone && (everyone > 1 || game.classes().isEmpty())
                            ? ""
                            : same.size() > 2
                                    ? same.get(0).who() + " and " + (same.size() - 1) + " more"
                                    : same.stream().map(Group::who).collect(Collectors.joining(" and "));
            String name = new Group(who, same.get(0).state()).name();
            add(new Line(
                    name.isEmpty()
                            ? shown.name()
                            : alone && shown.colour() != Colour.TRAP ? name : shown.brief() + ": " + name,
                    shown.colour(),
                    line(own, same.get(0)).points(),
                    same.stream()
                            .flatMap(group -> line(own, group).marked().stream())
                            .distinct()
                            .toList()));
        }
    }

    private static Line line(Map<Group, Line> lines, Group group) {
        return Objects.requireNonNull(lines.get(group));
    }

    void add(Line line) {
        lines.add(line);
    }

    private Map<Group, List<Prospect>> groups(ServerView view, List<Prospect> prospects) {
        Map<String, List<Prospect>> byWho = new LinkedHashMap<>();
        prospects.stream()
                .filter(Prospect::met)
                .forEach(each -> byWho.computeIfAbsent(view.who(each.signal()), name -> new ArrayList<>())
                        .add(each));
        Map<Group, List<Prospect>> groups = new LinkedHashMap<>();
        byWho.forEach((who, own) -> {
            // Where the count tells the state, one line runs through all the states.
            boolean byState = game.hasPlainCustomers()
                    || own.stream()
                                    .map(each -> each.signal().index())
                                    .distinct()
                                    .count()
                            < own.size();
            if (byState) {
                own.forEach(each -> groups.computeIfAbsent(
                                new Group(who, view.state(each.signal())), group -> new ArrayList<>())
                        .add(each));
            } else {
                own.sort(Comparator.comparingInt(each -> each.signal().index()));
                groups.put(new Group(who, ""), own);
            }
        });
        return groups;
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
        return lines.subList(0, Math.min(lines.size(), most));
    }

    /** The series of those lines, in their order. */
    List<Series> series() {
        return IntStream.range(0, drawn().size())
                .mapToObj(i -> Series.of(
                        lines.get(i).name(),
                        Style.line(i, lines.get(i).colour()),
                        lines.get(i).points()))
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
