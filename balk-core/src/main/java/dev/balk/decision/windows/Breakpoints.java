package dev.balk.decision.windows;

import dev.balk.chain.ReservationPrice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The prices at which branches begin and end, in ascending order. Edges that are not told apart make one breakpoint. There
 * can be millions, so all is kept in arrays, in which 2i stands for the start of branch i and 2i + 1 for its end.
 */
public final class Breakpoints {
    // Edges that are closer than this many times their errors are not told apart.
    private static final double PRECAUTION = 100;

    private final List<Branch> branches;
    private final int[] sorted;

    /** Where each breakpoint's edges begin in {@link #sorted}, and where the last one's end. */
    private final int[] firsts;

    /** The breakpoint of each edge. An infinite one lies before or after them all. */
    private final int[] places;

    /** The first and the last branch that lead up to each breakpoint, or −1. */
    private final int[] outermost;

    public Breakpoints(List<Branch> branches) {
        this.branches = branches;
        sorted = IntStream.range(0, 2 * branches.size())
                .filter(end -> Double.isFinite(edgeAt(end).price()))
                .boxed()
                .sorted(Comparator.comparingDouble(end -> edgeAt(end).price()))
                .mapToInt(Integer::intValue)
                .toArray();
        firsts = IntStream.rangeClosed(0, sorted.length)
                .filter(i -> i == 0 || i == sorted.length || apart(edgeAt(sorted[i - 1]), edgeAt(sorted[i])))
                .toArray();
        places = new int[2 * branches.size()];
        Arrays.setAll(places, end -> end % 2 == 0 ? -1 : Integer.MAX_VALUE);
        for (int index = 0; index < size(); index++) {
            for (int i = firsts[index]; i < firsts[index + 1]; i++) {
                places[sorted[i]] = index;
            }
        }
        outermost = new int[2 * size()];
        NavigableSet<Integer> open = IntStream.range(0, branches.size())
                .filter(branch -> start(branch) < 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        for (int index = 0; index < size(); index++) {
            outermost[2 * index] = open.isEmpty() ? -1 : open.first();
            outermost[2 * index + 1] = open.isEmpty() ? -1 : open.last();
            starting(index).forEach(open::add);
            ending(index).forEach(open::remove);
        }
    }

    private ReservationPrice edgeAt(int end) {
        return end % 2 == 0
                ? branches.get(end / 2).from()
                : branches.get(end / 2).to();
    }

    public static boolean apart(ReservationPrice lower, ReservationPrice higher) {
        return higher.price() - lower.price() > PRECAUTION * (lower.error() + higher.error());
    }

    public int size() {
        return firsts.length - 1;
    }

    /** The edge that stands for a breakpoint: its lowest, unless a branch starts right there at a more accurate one. */
    public ReservationPrice edge(int index) {
        ReservationPrice lowest = edgeAt(sorted[firsts[index]]);
        ReservationPrice best = lowest;
        for (int i = firsts[index] + 1;
                i < firsts[index + 1] && edgeAt(sorted[i]).beside(-1) <= lowest.beside(1);
                i++) {
            best = sorted[i] % 2 == 0 && edgeAt(sorted[i]).error() < best.error() ? edgeAt(sorted[i]) : best;
        }
        return best;
    }

    /** The breakpoint at which a branch starts. */
    public int start(int branch) {
        return places[2 * branch];
    }

    /** The breakpoint at which a branch ends. */
    public int end(int branch) {
        return places[2 * branch + 1];
    }

    public IntStream starting(int index) {
        return branchesAt(index, 0);
    }

    public IntStream ending(int index) {
        return branchesAt(index, 1);
    }

    private IntStream branchesAt(int index, int side) {
        return Arrays.stream(sorted, firsts[index], firsts[index + 1])
                .filter(end -> end % 2 == side)
                .map(end -> end / 2);
    }

    /** The first and the last of the branches that lead up to a breakpoint, if any does. */
    public IntStream outermost(int index) {
        return Arrays.stream(outermost, 2 * index, 2 * index + 2).filter(branch -> branch >= 0);
    }
}
