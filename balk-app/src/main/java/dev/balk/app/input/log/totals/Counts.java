package dev.balk.app.input.log.totals;

import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How many came, were served and hung up in each period of one table. What is not known is NaN. */
final class Counts {
    // A customer who comes in one period may be counted as answered in the next.
    private static final double CARRIED = 5;
    private static final double TOLERATED = 0.05;
    private static final int RISING = 12;

    /** NaN for a row that is skipped. */
    final double[] offered;

    final double[] answered;
    final double[] abandoned;

    private final ReportCells cells;
    private final ReportColumns columns;

    Counts(ReportCells cells) {
        this.cells = cells;
        columns = cells.columns;
        offered = read(Measure.OFFERED);
        answered = read(Measure.ANSWERED);
        abandoned = read(Measure.ABANDONED);
        double[] shares = columns.has(Measure.SHARE_ABANDONED) ? shares() : each(i -> Double.NaN);
        for (int i = 0; i < offered.length; i++) {
            if (!columns.has(Measure.OFFERED)) {
                offered[i] = columns.has(Measure.ABANDONED)
                        ? answered[i] + abandoned[i]
                        : shares[i] < 1 ? answered[i] / (1 - shares[i]) : shares[i] == 1 ? Double.NaN : answered[i];
            }
            abandoned[i] = Double.isNaN(shares[i]) ? abandoned[i] : shares[i] * offered[i];
            settle(i);
        }
        skipImpossible();
        check();
    }

    /** The number over which a period's mean service is taken. */
    double served(int row) {
        return !Double.isNaN(answered[row])
                ? answered[row]
                : Math.max(0, offered[row] - (Double.isNaN(abandoned[row]) ? 0 : abandoned[row]));
    }

    double lost(int row) {
        return Double.isNaN(abandoned[row]) ? Math.max(0, offered[row] - served(row)) : abandoned[row];
    }

    private double[] read(Measure measure) {
        ReportColumn column = columns.find(measure);
        if (column == null) {
            return each(i -> Double.NaN);
        }
        double[] numbers = cells.numbers(column);
        // Some reports leave a cell empty for none.
        boolean zeros = Arrays.stream(numbers).anyMatch(number -> number == 0);
        TimeBase per = column.heading().unit();
        double span = per == null
                ? Double.NaN
                : per.length().multiply(per.unit().in(Unit.SECOND)).doubleValue();
        if (per != null) {
            cells.findings.notes().add(column + " is read as a number per " + per + ".");
        }
        return each(i -> !zeros && isEmpty(i, measure)
                ? 0
                : per == null ? numbers[i] : numbers[i] * cells.periods.get(i).length() / span);
    }

    private boolean isEmpty(int row, Measure measure) {
        return columns.has(measure) && cells.text(row, columns.get(measure)).matches("-?");
    }

    private double[] shares() {
        ReportColumn column = columns.get(Measure.SHARE_ABANDONED);
        double[] numbers = cells.numbers(column);
        double scale = scale(column, numbers);
        return each(i -> {
            if (!(numbers[i] / scale <= 1)) {
                cells.doWithout(i, column, "a share");
                return Double.NaN;
            }
            return numbers[i] / scale;
        });
    }

    /** 100 for percentages and 1 for parts of 1. */
    private double scale(ReportColumn column, double[] numbers) {
        double most = Arrays.stream(numbers).filter(number -> number >= 0).max().orElse(0);
        if (most > 1 || most == 0 || rows().anyMatch(i -> cells.text(i, column).endsWith("%"))) {
            return 100;
        }
        IntToDoubleFunction base = i -> columns.has(Measure.OFFERED) ? offered[i] : answered[i] / (1 - numbers[i]);
        double asParts = sum(i -> numbers[i] * base.applyAsDouble(i));
        double unanswered = sum(i -> offered[i] - answered[i]);
        if (unanswered > 0) {
            return unanswered > asParts / 10 ? 1 : 100;
        }
        // Of a percentage, this would mostly be a small part of one customer.
        long some = rows().filter(i -> numbers[i] > 0).count();
        if (2
                        * rows().filter(i -> numbers[i] > 0 && numbers[i] / 100 * base.applyAsDouble(i) < 0.5)
                                .count()
                > some) {
            return 1;
        }
        throw cells.report.refusals.of(column + " could hold percentages or parts of 1. Write its values with a %"
                + " sign, or leave it out with --abandoned none.");
    }

    /** Skips a row whose counts cannot be used, and lists one that loses a count. */
    private void settle(int row) {
        Measure main = columns.has(Measure.OFFERED) ? Measure.OFFERED : Measure.ANSWERED;
        double rest = orZero(answered[row]) + orZero(abandoned[row]);
        if (Double.isNaN(offered[row]) || (isEmpty(row, Measure.OFFERED) && rest > CARRIED)) {
            Measure faulty = main == Measure.OFFERED || Double.isNaN(answered[row])
                    ? main
                    : columns.has(Measure.ABANDONED) ? Measure.ABANDONED : Measure.SHARE_ABANDONED;
            skip(row, cells.unreadable(row, columns.get(faulty), "a count"));
        } else {
            if (isEmpty(row, Measure.ANSWERED) && offered[row] - rest > CARRIED) {
                answered[row] = Double.NaN;
            }
            for (Measure measure : new Measure[] {Measure.ANSWERED, Measure.ABANDONED}) {
                if (columns.has(measure) && Double.isNaN((measure == Measure.ANSWERED ? answered : abandoned)[row])) {
                    cells.doWithout(row, columns.get(measure), "a count");
                }
            }
        }
    }

    /** A rare row that answers far more than came so far is mistyped. Many such rows are a queue with a backlog. */
    private void skipImpossible() {
        int[] impossible = rows().filter(i -> orZero(answered[i]) + orZero(abandoned[i])
                        > 1.5 * (offered[i] + (i == 0 ? offered[i] : orZero(offered[i - 1]))) + 2 * CARRIED)
                .toArray();
        for (int i = 0; i < impossible.length && impossible.length <= 1 + TOLERATED * offered.length; i++) {
            skip(impossible[i], "far more were answered or hung up than were offered");
        }
    }

    private void skip(int row, String reason) {
        offered[row] = Double.NaN;
        answered[row] = Double.NaN;
        abandoned[row] = Double.NaN;
        cells.findings.skipped().add(cells.periods.get(row).row().remark(reason));
    }

    private void check() {
        ReportColumn main = columns.get(columns.has(Measure.OFFERED) ? Measure.OFFERED : Measure.ANSWERED);
        if (!main.named() && offered.length >= RISING && rows().skip(1).allMatch(i -> offered[i] > offered[i - 1])) {
            throw cells.report.refusals.of(main + " rises in every row, as a running total or a serial number does."
                    + " Give the number in each period, or if these are, name the column with --offered.");
        }
        if (!columns.has(Measure.OFFERED)) {
            boolean lost = columns.has(Measure.ABANDONED) || columns.has(Measure.SHARE_ABANDONED);
            (lost ? cells.findings.notes() : cells.findings.doubts())
                    .add(
                            lost
                                    ? "The number offered is taken to be the answered and the abandoned together."
                                    : "Only those who were answered are counted, so the demand is too low by any who hung up."
                                            + " --offered names a column of all who came.");
            return;
        }
        if (main.rank() == 0) {
            cells.findings.doubts().add(main + " is taken for the number who came. --offered names another column.");
        }
        double came = sum(i -> offered[i]);
        double most = (1 + TOLERATED) * came + CARRIED;
        double served = sum(i -> answered[i]);
        double lost = sum(i -> abandoned[i]);
        if (served + lost > most) {
            String remedy = served > most ? "--answered" : "--abandoned";
            throw cells.report.refusals.of(String.format(
                    Locale.ROOT,
                    "these cannot be the totals of one queue: %s adds up to %,.0f offered, but %,.0f were answered and"
                            + " %,.0f hung up. Name the right columns with --offered and %s, or give --offered none"
                            + " to count those who were answered or hung up.",
                    main,
                    came,
                    served,
                    lost,
                    remedy));
        }
        double neither = sum(i -> offered[i] - answered[i] - abandoned[i]);
        if (neither > TOLERATED * came + CARRIED) {
            cells.findings
                    .doubts()
                    .add(String.format(
                            Locale.ROOT,
                            "Of those offered, %.0f%% were neither answered nor hung up, as with calls that overflow to another"
                                    + " queue. --abandoned none counts them as hang-ups, and --offered none leaves them out.",
                            100 * neither / came));
        }
        if (columns.has(Measure.ANSWERED) && !columns.has(Measure.ABANDONED) && !columns.has(Measure.SHARE_ABANDONED)) {
            cells.findings.notes().add("Those who were offered and not answered are taken to have hung up.");
        }
    }

    private static double orZero(double count) {
        return Double.isNaN(count) ? 0 : count;
    }

    /** The sum over the rows in which it is known. */
    double sum(IntToDoubleFunction term) {
        return rows().mapToDouble(term).filter(Double::isFinite).sum();
    }

    private IntStream rows() {
        return IntStream.range(0, cells.size());
    }

    private double[] each(IntToDoubleFunction value) {
        return rows().mapToDouble(value).toArray();
    }
}
