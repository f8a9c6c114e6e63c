package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.RowRules.Repeats;
import dev.balk.app.input.log.shapes.Evidence.Seen;
import dev.balk.app.input.log.shapes.RowPrints.Print;
import dev.balk.app.input.table.TableLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Rows that are the same in every cell, more often than a coarse clock makes them so: the same customer twice. */
final class RepeatedRows implements Check {
    private static final double SOME = 0.01;
    private static final double MANY = 0.05;
    private static final int CONVINCING = 12;

    /**
     * What a sample of the rows shows.
     *
     * @param copies the rows that equal an earlier one
     * @param apart those of them that stand away from it, among other arrivals
     * @param chance how many rows would equal another by chance
     * @param trueTwins how many different customers would, once the copies are gone
     */
    private record Twins(int rows, List<Print> copies, int apart, double chance, double trueTwins) {
        boolean beyondChance() {
            return copies.size() >= Math.max(3, SOME * rows) && copies.size() > 2 * chance + 4 * Math.sqrt(chance);
        }

        boolean safeToSkip() {
            return trueTwins < SOME * rows;
        }
    }

    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        List<Print> prints = trial.evidence().prints.all().stream()
                .filter(each -> trial.arrivalsAlone() || each.visit().served())
                .toList();
        if (trial.rules().repeats() != null
                || trial.reshaped()
                || trial.layout().hasGaps()
                || (trial.layouts().size() > 1 && !trial.stated().sheets().isEmpty())
                || allDiffer(prints, Print::times)) {
            return Optional.empty();
        }
        Optional<Verdict> verdict = allDiffer(prints, Print::cells) ? Optional.empty() : wholeRows(trial, prints);
        return verdict.isPresent() || trial.arrivalsAlone() ? verdict : timesAlone(trial, prints);
    }

    private static boolean allDiffer(List<Print> prints, ToLongFunction<Print> key) {
        return prints.stream().mapToLong(key).distinct().count() == prints.size();
    }

    // Exports that overlap may differ in a row number or a file's name. Those who come together stand together.
    private static Optional<Verdict> timesAlone(Trial trial, List<Print> prints) throws IOException {
        Twins twins = twins(prints, Print::times, coincidence(trial));
        if (!twins.beyondChance() || !inOrder(prints)) {
            return Optional.empty();
        }
        if (2 * twins.apart() <= twins.copies().size()) {
            return trial.rules().id() == null && doubled(prints, twins.copies()) && twins.safeToSkip()
                    ? Verdict.stop(counted(trial, twins) + " have the same times as the row before, and for a stretch"
                            + " nearly every row is there twice. If they are copies, give --repeats times. If they are"
                            + " people who came and left together, give --repeats keep.")
                    : Optional.empty();
        }
        String found = counted(trial, twins) + " have the same times as a row further up, as if a part of the log were"
                + " there twice";
        return twins.safeToSkip()
                ? Verdict.better(
                        trial.options().withRules(trial.rules().with(Repeats.TIMES)),
                        found + ", so they are left out. --repeats keep counts each as a customer.")
                : Verdict.doubt(found + ". If it is, take the copy out of the file.");
    }

    // Sorting puts a copy beside its row, but parties are scattered among those who came alone.
    private static boolean doubled(List<Print> prints, List<Print> copies) {
        int first = copies.get(0).place();
        int last = copies.get(copies.size() - 1).place();
        long between = prints.stream()
                .filter(each -> each.place() >= first && each.place() <= last)
                .count();
        return copies.size() >= CONVINCING && Math.abs(2L * copies.size() - between) <= between / 20 + 1;
    }

    private static String counted(Trial trial, Twins twins) throws IOException {
        int used = trial.evidence().used();
        int count = (int) ((long) twins.copies().size() * used / twins.rows());
        return (twins.rows() < used ? "about " : "")
                + Words.rows(trial, count, twins.copies().get(0).visit());
    }

    private static Optional<Verdict> wholeRows(Trial trial, List<Print> prints) throws IOException {
        Twins twins =
                trial.arrivalsAlone() ? ties(prints, trial.crowd()) : twins(prints, Print::cells, coincidence(trial));
        int count = twins.copies().size();
        String found = counted(trial, twins) + " are the same as an earlier row in every cell";
        LogOptions skipping = trial.options().withRules(trial.rules().with(Repeats.SKIP));
        String undo = ", so they are left out. --repeats keep counts each as a customer.";
        Optional<Column> id = id(trial.layout());
        if (id.isPresent()) {
            return Verdict.better(skipping, found + ", " + id.get().label() + " included" + undo);
        }
        if (!twins.beyondChance()) {
            return Optional.empty();
        }
        boolean safe = twins.safeToSkip();
        if (safe && 2 * twins.apart() > count && inOrder(prints)) {
            return Verdict.better(skipping, found + ", as if a part of the log were there twice" + undo);
        }
        String remedy = ", far more than chance explains. If they are copies, "
                + (safe ? "give --repeats skip" : "take them out of the file")
                + ". If they are people who came and left together, give --repeats keep.";
        return count >= MANY * twins.rows() ? Verdict.stop(found + remedy) : Verdict.doubt(found + remedy);
    }

    private static Twins twins(List<Print> prints, ToLongFunction<Print> key, double coincidence) {
        Map<Long, Integer> places = new HashMap<>();
        Map<Long, int[]> instants = new HashMap<>();
        List<Print> copies = new ArrayList<>();
        int apart = 0;
        double chance = 0;
        double trueTwins = 0;
        for (Print print : prints) {
            // The rows so far with this arrival: all, and the different ones.
            int[] before = instants.computeIfAbsent(print.arrival(), each -> new int[2]);
            Integer place = places.put(key.applyAsLong(print), print.place());
            chance += 1 - Math.pow(1 - coincidence, before[0]);
            if (place == null) {
                trueTwins += 1 - Math.pow(1 - coincidence, before[1]++);
            } else {
                copies.add(print);
                apart += print.place() - place > before[0] + 1 ? 1 : 0;
            }
            before[0]++;
        }
        return new Twins(prints.size(), copies, apart, chance, trueTwins);
    }

    // Arrivals alone are alike whenever they share a tick. Chance puts half as many there as on neighbouring ticks.
    private static Twins ties(List<Print> prints, Crowd crowd) {
        double[] times = crowd.where(each -> true).stream()
                .mapToDouble(Seen::written)
                .sorted()
                .distinct()
                .toArray();
        // No list of ticks has them all: a day, a quarter of a minute, a hundredth of an hour.
        double tick = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .min()
                .orElse(0);
        double step = Math.max(tick, crowd.grid(Seen::written));
        long near = IntStream.range(1, times.length)
                .filter(i -> times[i] - times[i - 1] < 1.5 * step)
                .count();
        double chance = prints.size() * (near + 1.0) / times.length;
        Twins found = twins(prints, Print::cells, 1);
        return new Twins(found.rows(), found.copies(), found.apart(), chance, chance / 2);
    }

    /** The chance that two customers with one arrival are alike in the rest, from neighbours who arrive apart. */
    private static double coincidence(Trial trial) throws IOException {
        List<Seen> visits = trial.crowd().where(Seen::served).stream()
                .sorted(Comparator.comparingDouble(Seen::arrival))
                .toList();
        List<Integer> pairs = IntStream.range(1, visits.size())
                .filter(i -> visits.get(i).arrival() != visits.get(i - 1).arrival())
                .boxed()
                .toList();
        long alike = pairs.stream()
                .filter(i -> Math.abs(visits.get(i).length() - visits.get(i - 1).length()) < 1e-6
                        || visits.get(i).end() == visits.get(i - 1).end())
                .count();
        return (alike + 1.0) / (pairs.size() + 2);
    }

    // In a shuffled log, those who came together stand apart too.
    private static boolean inOrder(List<Print> prints) {
        long back = IntStream.range(1, prints.size())
                .filter(i -> prints.get(i).arrival() < prints.get(i - 1).arrival())
                .count();
        return 4 * Math.min(back, prints.size() - back) < prints.size();
    }

    /** A column with a value of its own for each of the different rows. */
    private static Optional<Column> id(Layout layout) {
        List<List<String>> rows =
                layout.heading.rows().stream().map(TableLine::cells).distinct().toList();
        return layout.unused().stream()
                .filter(Column::namesAnId)
                .filter(column -> rows.stream()
                                .map(row -> column.index() < row.size() ? row.get(column.index()) : "")
                                .distinct()
                                .count()
                        >= 0.9 * rows.size())
                .findFirst();
    }
}
