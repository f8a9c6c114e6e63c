package dev.balk.chain.day;

import dev.balk.chain.transients.Law;
import dev.balk.chain.transients.Tracking;
import dev.balk.chain.transients.Uniformization.Run;
import dev.balk.model.Game;

/** Those who arrive in one period, wherever their waits and stays end. Each result is a sum over them. */
public record Cohort(Passage passage, Later later) {
    private enum Question {
        WAITING,
        INHERITED,
        CLOSING
    }

    public Game game() {
        return passage.shift.game();
    }

    /** Service in batches has no start. */
    public boolean hasWaits() {
        return !passage.shift.batches;
    }

    /** Saves work if it is told before anything else is asked. */
    public void expectQuestion(double within) {
        passage.shift.day.answeredWithin = within;
    }

    /** Those whose service starts within a time. */
    public double answered(double within) {
        return passage.remembered(within, later, seen -> new Fate(new Answering(passage, seen, within).total(), 0, 0))
                .started();
    }

    /** Each who has to wait is tagged on joining, beside the system itself. */
    public double waiting() {
        double delayed = passage.total(Total.DELAYED);
        if (delayed < Double.MIN_NORMAL) {
            return 0;
        }
        Shift shift = passage.shift;
        return delayed
                * passage.remembered(Question.WAITING, later, seen -> {
                            Run run = shift.day.uniformization.run(
                                    shift.tracking(true).fed(1 / delayed),
                                    passage.entry().law(),
                                    shift.length,
                                    1);
                            return new Fate(0, run.times().followed().total(), 0)
                                    .plus(Fate.after(shift, run.end().followed(), true, seen, 1));
                        })
                        .time();
    }

    /**
     * The line is in order of arrival, so those who are there at a boundary stay at its head. The period's own time is thus that of all in it,
     * less that of those whom it takes over, plus that of those whom it leaves.
     */
    public double staying() {
        double left = left().time();
        return Double.isInfinite(left)
                ? left
                : Math.max(0, passage.total(Total.PRESENT) - inherited().time() + left);
    }

    /** Those who leave unserved, in the same way. */
    public double unserved() {
        double within = passage.shift.tracking(false).unserved(passage.whole().times());
        return Math.min(
                passage.total(Total.JOINERS), Math.max(0, within - inherited().unserved() + left().unserved()));
    }

    private Fate inherited() {
        Shift shift = passage.shift;
        return passage.remembered(Question.INHERITED, later, seen -> {
            Tracking tracking = shift.tracking(false);
            Run run = shift.day.uniformization.run(
                    tracking, Tracking.everyone(passage.entry().law()), shift.length, 1);
            return Fate.of(tracking, run).plus(Fate.after(shift, run.end(), false, seen, 1));
        });
    }

    private Fate left() {
        Law leaving = passage.leaving();
        return passage.shift.closes
                ? passage.remembered(
                        Question.CLOSING,
                        later,
                        seen -> Fate.after(passage.shift, Tracking.everyone(leaving), false, seen, 1))
                : new Cohort(later.get(0).from(leaving), later.afterNext()).inherited();
    }
}
