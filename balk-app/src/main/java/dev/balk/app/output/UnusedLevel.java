package dev.balk.app.output;

import dev.balk.app.output.format.Words;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.measures.Tail;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Says when a level that the model provides is never or hardly ever in force, and why. */
public final class UnusedLevel {
    private static final double HARDLY_EVER = 0.001;

    // A list of counts that ends on a smaller share may have been cut, and proves no highest count.
    private static final double SURELY_MET = 1e-11;

    private UnusedLevel() {}

    /** The lowest level, counted from 0, that is unused from there up in all of these outcomes. Where nobody joins, that is no news. */
    public static OptionalInt find(List<? extends QueueMeasures> outcomes) {
        if (outcomes.stream().allMatch(each -> each.joinRate() == 0)) {
            return OptionalInt.empty();
        }
        return IntStream.range(1, outcomes.get(0).levelShare().size())
                .filter(level -> outcomes.stream().allMatch(each -> from(level, each) < HARDLY_EVER))
                .findFirst();
    }

    /** The sentences, or none. */
    public static String of(AboutModel about, List<Measures> outcomes) {
        Game game = about.game();
        OptionalInt found = find(outcomes);
        if (found.isEmpty()) {
            return "";
        }
        int index = found.getAsInt();
        Measures most = outcomes.stream()
                .max(Comparator.<Measures>comparingDouble(each -> from(index, each))
                        .thenComparingInt(each -> each.stationary().size()))
                .orElseThrow();
        String subject = (index + 1 < most.levelShare().size()
                        ? "Level " + (index + 1) + ", like any above it,"
                        : "Level " + (index + 1))
                + " is ";
        String hardly = subject + "hardly ever in force, "
                + (outcomes.size() > 1 && from(index, most) >= 1e-5 ? "at most " : "") + percent(from(index, most))
                + " of the time";
        if (game.modes().stream().anyMatch(mode -> mode.service().isPresent())
                || game.versions().stream()
                        .anyMatch(version -> !version.service().equals(game.service()))) {
            return hardly + ".";
        }
        Level level = game.service().levels().orElseThrow().get(index);
        int above = level.above().orElseThrow();
        List<Double> shares = most.stationary();
        int top = shares.size() - 1;
        while (top > 0 && shares.get(top) == 0) {
            top--;
        }
        int highest = top + game.lowestCount();
        String called = " It is called above " + above + " in the system, ";
        if (highest <= above && most.tail().isEmpty() && shares.get(top) > SURELY_MET && from(index, most) == 0) {
            boolean full = game.room().equals(OptionalInt.of(highest));
            return subject + "never reached." + called
                    + (full ? "but there is room for only " + highest : "but customers stop joining at " + highest)
                    + ". Lower its 'above' to bring it in.";
        }
        double over = shares.stream()
                        .skip(above + 1L - game.lowestCount())
                        .mapToDouble(share -> share)
                        .sum()
                + most.tail().map(Tail::mass).orElse(0.0);
        boolean slow = level.startup().filter(time -> !time.isZero()).isPresent() && over > 10 * HARDLY_EVER;
        return hardly + "." + called
                + (slow
                        ? "but the queue is nearly always gone before it has started. Shorten its startup, or lower its 'until'."
                        : "and the queue is that long " + percent(over)
                                + " of the time. Lower its 'above' to bring it in.");
    }

    private static double from(int level, QueueMeasures measures) {
        return measures.levelShare().stream()
                .skip(level)
                .mapToDouble(share -> share)
                .sum();
    }

    private static String percent(double share) {
        return share < 1e-5 ? "under 0.001%" : Words.percent(share);
    }
}
