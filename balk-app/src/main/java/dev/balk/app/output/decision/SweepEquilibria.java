package dev.balk.app.output.decision;

import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Equilibrium.Kind;
import dev.balk.equilibrium.Solution;
import dev.balk.equilibrium.Stability;
import dev.balk.equilibrium.ThresholdRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;

/** The equilibria of each point of a sweep in one cell of text, and the legend of all those cells. Threads may share it. */
final class SweepEquilibria {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_ROW = 80;
    private static final int KEPT_AT_EACH_END = 4;

    // What the labels in the rows mean. Sorting keeps it the same on any number of threads.
    private final Set<String> legends = new ConcurrentSkipListSet<>();

    /** What the labels so far mean, with one sentence before the rest. */
    String legend(String first) {
        return legends.isEmpty()
                ? first
                : legends.stream()
                        .sorted(Comparator.comparing(each -> !each.equals(first)))
                        .collect(Collectors.joining(" "));
    }

    String summary(Solution solution) {
        StrategyView view = StrategyView.of(solution.game());
        List<String> parts = names(solution, solution.equilibria(), view);
        if (!solution.game().isPlain() && String.join("  ", parts).length() > LONGEST_ROW) {
            parts = withoutTippingPoints(solution, view);
        }
        for (ThresholdRange range : solution.undecided()) {
            parts.add("undecided: " + range);
        }
        if (!solution.otherEquilibria().isEmpty()) {
            parts.add("other: " + String.join("  ", names(solution, solution.otherEquilibria(), view)));
        }
        if (solution.otherSearch().inDoubt()) {
            parts.add(solution.game().isPlain() ? "other shapes may be missing" : "some may be missing");
        }
        return parts.isEmpty()
                ? "none found"
                : String.join(between(solution), parts).replace("  to  ", " to ");
    }

    /** The label of several classes has spaces of its own. */
    private static String between(Solution solution) {
        return solution.game().classes().isEmpty() ? "  " : ";  ";
    }

    private List<String> withoutTippingPoints(Solution solution, StrategyView view) {
        List<Equilibrium> lasting = solution.equilibria().stream()
                .filter(found -> found.stability() != Stability.UNSTABLE)
                .toList();
        List<String> parts = names(solution, lasting, view);
        int left = solution.equilibria().size() - lasting.size();
        if (left > 0) {
            parts.add("(" + Words.count(left, "tipping point", "tipping points") + ")");
        }
        return parts;
    }

    private static boolean isStretch(Equilibrium found) {
        return found.isThreshold() && found.kind() == Kind.INTERVAL;
    }

    /** A long list loses the points at which one interval runs on into the next. */
    private static List<Equilibrium> joined(Solution solution, List<Equilibrium> all) {
        List<Equilibrium> kept = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            boolean within = all.size() > MOST_LISTED + KEPT_AT_EACH_END
                    && i > 0
                    && i + 1 < all.size()
                    && isStretch(all.get(i - 1))
                    && isStretch(all.get(i + 1))
                    && all.get(i - 1).count() + 1 == all.get(i + 1).count()
                    && all.subList(i - 1, i + 2).stream()
                            .noneMatch(each -> each.stability() == Stability.UNSTABLE || solution.isTrap(each));
            if (within) {
                i++;
            } else {
                kept.add(all.get(i));
            }
        }
        return kept;
    }

    private List<String> names(Solution solution, List<Equilibrium> listed, StrategyView view) {
        List<Equilibrium> all = joined(solution, listed);
        int from = KEPT_AT_EACH_END;
        int to = all.size() - KEPT_AT_EACH_END;
        // An interval is shown only between its ends.
        if (from < to) {
            from -= isStretch(all.get(from - 1)) ? 1 : 0;
            to += isStretch(all.get(to)) ? 1 : 0;
        }
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (all.size() > MOST_LISTED + KEPT_AT_EACH_END && i == from) {
                parts.add("... " + Words.count(to - from, "more", "more") + " ...");
                i = to;
            }
            Equilibrium found = all.get(i);
            legends.addAll(view.legend(found));
            String name = isStretch(found) ? "to" : view.label(found) + (solution.isTrap(found) ? "*" : "");
            parts.add(found.stability() == Stability.UNSTABLE ? "(" + name + ")" : name);
        }
        return parts;
    }
}
