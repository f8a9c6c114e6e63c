package dev.balk.planning;

import dev.balk.InputException;
import dev.balk.model.DayPart;
import dev.balk.model.Game;
import dev.balk.model.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The options of one period, made as they are needed, and the search for the best of them. */
final class Menu {
    /** A line of up to this many points is tried whole before none of them is taken to do. */
    private static final int SHORT_LINE = 40;

    private final Grid grid;
    private final Function<List<BigFraction>, DayPart> periods;
    private final Planning planning;
    private final Map<Integer, Optional<Option>> options = new HashMap<>();
    private @Nullable InputException failure;
    private @Nullable Menu wider;

    /** A point with its score. */
    record Choice(int point, Score score) {}

    Menu(Grid grid, Function<List<BigFraction>, DayPart> periods, Planning planning) {
        this.grid = grid;
        this.periods = periods;
        this.planning = planning;
    }

    /** It is empty if the point is no valid game, or is no sane choice. */
    Optional<Option> at(int point) {
        return options.computeIfAbsent(point, fresh -> {
            try {
                Option option = new Option(grid.values(point), periods.apply(grid.values(point)), planning);
                if (grid.size > 1 && option.strands()) {
                    throw new InputException(
                            "service",
                            "without servers",
                            "those who are left at closing would never be served. Give a server.");
                }
                return Optional.of(option);
            } catch (InputException invalid) {
                failure = invalid;
                return Optional.empty();
            }
        });
    }

    /** The best score on a grid that goes past the ends of this one, sought from one of this one's points. */
    Score bestIfWider(int axis, int guess, Function<Option, Score> judge) {
        wider = wider != null ? wider : new Menu(grid.wider(axis), periods, planning);
        return wider.best(axis, wider.grid.point(grid.values(guess)), judge).score();
    }

    /** Why the last option that had no score had none. */
    InputException failure() {
        return Objects.requireNonNull(failure);
    }

    Score score(Optional<Option> option, Function<Option, Score> judge) {
        try {
            return option.map(judge).orElse(Score.INVALID);
        } catch (InputException invalid) {
            failure = invalid;
            return Score.INVALID;
        }
    }

    /** The longest axis that adds to the capacity of a level, the first level's before any other's; or −1. */
    int staffAxis() {
        int best = -1;
        long bestRank = 0;
        for (int axis = 0; axis < grid.axes(); axis++) {
            int level = levelRaisedBy(axis);
            long rank = level < 0 ? 0 : grid.axis(axis).size() + (level == 0 ? grid.size : 0);
            best = rank > bestRank ? axis : best;
            bestRank = Math.max(rank, bestRank);
        }
        return best;
    }

    private int levelRaisedBy(int axis) {
        int size = grid.axis(axis).size();
        for (int top : new int[] {grid.size - 1, (size - 1) * grid.stride(axis)}) {
            Optional<List<Level>> high = at(top).map(Menu::levels);
            Optional<List<Level>> low =
                    size < 2 ? Optional.empty() : at(top - grid.stride(axis)).map(Menu::levels);
            for (int i = 0;
                    high.isPresent()
                            && low.isPresent()
                            && i < Math.min(high.get().size(), low.get().size());
                    i++) {
                if (high.get().get(i).capacity().compareTo(low.get().get(i).capacity()) > 0) {
                    return i;
                }
            }
        }
        return -1;
    }

    private static List<Level> levels(Option option) {
        return option.period.game().service().levels().orElseThrow();
    }

    /** The offered load in the values of an axis, if the capacity is in proportion to them. It is only a guess. */
    double load(int point, int axis) {
        return at(point)
                .map(option -> {
                    Game game = option.period.game();
                    double capacity = levels(option).get(0).capacity().doubleValue();
                    return option.values.get(axis).doubleValue()
                            * game.arrivalRate().doubleValue()
                            / capacity;
                })
                .orElse(Double.NaN);
    }

    /**
     * The best point. Every line along the staff's axis is searched from a guess, as if its scores fell to one low and then rose.
     *
     * @param axis that axis, or −1 to try every point
     */
    Choice best(int axis, int guess, Function<Option, Score> judge) {
        Map<Integer, Score> scores = new HashMap<>();
        IntFunction<Score> score = point -> scores.computeIfAbsent(point, fresh -> score(at(point), judge));
        Choice best = new Choice(guess, score.apply(guess));
        int stride = axis < 0 ? 1 : grid.stride(axis);
        int length = axis < 0 ? 1 : grid.axis(axis).size();
        int place = axis < 0 ? 0 : grid.place(guess, axis);
        for (int first = 0; first < grid.size; first++) {
            if (axis < 0 || grid.place(first, axis) == 0) {
                Line line = new Line(first, stride, length, score, best.score());
                place = line.descend(place);
                Choice found = new Choice(first + place * stride, line.at(place));
                int order = found.score().compareTo(best.score());
                boolean sameLine = best.point() - (axis < 0 ? 0 : grid.place(best.point(), axis)) * stride == first;
                best = order < 0 || (order == 0 && sameLine) ? found : best;
            }
        }
        return best;
    }

    /** The points that differ only on the staff's axis. */
    private final class Line {
        private final int first;
        private final int stride;
        private final int length;
        private final IntFunction<Score> score;
        private Score best;

        Line(int first, int stride, int length, IntFunction<Score> score, Score best) {
            this.first = first;
            this.stride = stride;
            this.length = length;
            this.score = score;
            this.best = best;
        }

        /** One that is sure to cost more than the best so far is not worked out, and is taken to meet the requirements. */
        Score at(int place) {
            int point = first + place * stride;
            double floor = Menu.this.at(point).map(option -> option.floor).orElse(0.0);
            Score found =
                    best.met() && Score.compare(floor, best.expense()) > 0 ? new Score(0, floor) : score.apply(point);
            best = found.compareTo(best) < 0 ? found : best;
            return found;
        }

        /** Of two that fail alike, more staff may be nearer to the end of the overload. Of two that cost alike, fewer do. */
        boolean better(int place, int than) {
            Score known = at(than);
            int order = at(place).compareTo(known);
            return order < 0 || (order == 0 && place < than == known.met());
        }

        int descend(int start) {
            int here = start;
            int step = at(here).met() ? -1 : 1;
            boolean turned = false;
            boolean galloping = true;
            while (true) {
                int next = Math.max(0, Math.min(length - 1, here + step));
                if (next != here && better(next, here)) {
                    here = next;
                    turned = false;
                    step = galloping ? 2 * step : step;
                } else if (!turned && (Math.abs(step) == 1 || !galloping)) {
                    turned = true;
                    step = -step;
                } else if (Math.abs(step) > 1) {
                    galloping = false;
                    turned = false;
                    step = (at(here).met() ? -1 : 1) * Math.abs(step) / 2;
                } else {
                    break;
                }
            }
            for (int place = 0; place < length && length <= SHORT_LINE && !at(here).met(); place++) {
                here = better(place, here) ? place : here;
            }
            return here;
        }
    }
}
