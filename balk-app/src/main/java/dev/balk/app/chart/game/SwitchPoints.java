package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Label;
import dev.balk.app.chart.Point;
import dev.balk.app.chart.Scale;
import dev.balk.app.chart.Series;
import dev.balk.app.chart.Style;
import dev.balk.app.output.format.Words;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** The counts at which the service changes, as labelled lines across an axis of counts or thresholds. */
final class SwitchPoints {
    private static final Style LINE = new Style(Style.Mark.SOLID, Colour.SERVICE, 1);
    private static final String NAME = "Switch point";
    // More would be a second grid.
    private static final int MOST = 8;

    /** What changes between a count and the next, in full and in brief. */
    record Change(int count, String text, String brief) {}

    private final List<Change> shown;
    private final double shift;
    private final int hidden;

    /** Takes those on an axis. The shift is a half where each count has a step of its own, and otherwise 0. */
    SwitchPoints(List<Change> all, Scale axis, double shift) {
        List<Change> inside =
                all.stream().filter(each -> axis.holds(each.count() + shift)).toList();
        shown = inside.size() > MOST ? List.of() : inside;
        hidden = inside.size() - shown.size();
        this.shift = shift;
    }

    /** One for each count, in ascending order. A change that only some beliefs have names them. */
    static List<Change> of(Game game) {
        Map<Integer, Change> changes = new TreeMap<>();
        Map<Integer, Set<Integer>> beliefs = new HashMap<>();
        List<Game> versions = game.versions();
        for (int i = 0; i < versions.size(); i++) {
            for (Change change : ofVersion(versions.get(i))) {
                changes.putIfAbsent(change.count(), change);
                beliefs.computeIfAbsent(change.count(), count -> new TreeSet<>())
                        .add(i + 1);
            }
        }
        beliefs.forEach((count, having) -> changes.computeIfPresent(count, (same, change) -> {
            String which = Words.some(having.stream().map(String::valueOf).toList());
            return having.size() == versions.size()
                    ? change
                    : new Change(
                            count,
                            change.text() + (having.size() == 1 ? ", belief " : ", beliefs ") + which,
                            change.brief());
        }));
        return List.copyOf(changes.values());
    }

    private static List<Change> ofVersion(Game game) {
        List<Change> changes = new ArrayList<>(ofLevels(game.service(), ""));
        for (Mode mode : game.modes()) {
            mode.service().ifPresent(own -> changes.addAll(ofLevels(own, " while " + Words.oneLine(mode.name()))));
        }
        for (Switch move : game.switches()) {
            String to = "To " + Words.oneLine(move.to());
            move.above().ifPresent(count -> changes.add(new Change(count, to + " above " + count, "Above " + count)));
            move.atMost().ifPresent(count -> changes.add(new Change(count, to + " up to " + count, "Up to " + count)));
        }
        return changes;
    }

    private static List<Change> ofLevels(Service service, String when) {
        List<Level> levels = service.levels().orElse(List.of());
        List<Change> changes = new ArrayList<>();
        for (int i = 1; i < levels.size(); i++) {
            int above = levels.get(i).above().orElseThrow();
            String what = what(levels.get(i - 1), levels.get(i), i + 1);
            changes.add(new Change(above, what + " above " + above + when, "Above " + above));
        }
        for (int i = 1; i < levels.size(); i++) {
            int until = levels.get(i).until().orElse(levels.get(i).above().orElseThrow());
            changes.add(new Change(until, "Level " + (i + 1) + " ends at " + until, "Ends at " + until));
        }
        return changes;
    }

    private static String what(Level before, Level level, int number) {
        if (level.servers() != before.servers()) {
            return Words.count(level.servers(), "server", "servers");
        }
        boolean comparable = level.formula().isEmpty() && before.formula().isEmpty() && level.batch() == before.batch();
        int faster = comparable ? level.rate().subtract(before.rate()).signum() : 0;
        return faster > 0 ? "Faster" : faster < 0 ? "Slower" : "Level " + number;
    }

    Series vertical(Scale y) {
        return lines(at -> Stream.of(new Point(at, y.from()), new Point(at, y.to()), Point.GAP));
    }

    Series horizontal(Scale x) {
        return lines(at -> Stream.of(new Point(x.from(), at), new Point(x.to(), at), Point.GAP));
    }

    private Series lines(Function<Double, Stream<Point>> line) {
        return Series.of(
                NAME,
                LINE,
                shown.stream().map(each -> each.count() + shift).flatMap(line).toList());
    }

    List<Label> besideVertical(Scale y) {
        return shown.stream()
                .map(each -> Label.besideLine(each.count() + shift, y, each.text(), each.brief()))
                .toList();
    }

    List<Label> overHorizontal(Scale x) {
        return shown.stream()
                .map(each -> Label.overLine(each.count() + shift, x, each.text(), each.brief()))
                .toList();
    }

    String note() {
        return hidden == 0 ? "" : "The " + Words.count(hidden) + " switch points are too many to mark.";
    }
}
