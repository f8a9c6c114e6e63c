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

    /** Saves work if it is told before anything else is asked. */
    public void expectQuestion(double within) {
        passage.shift.day.answeredWithin = within;
    }

    /** Those whose service starts within a time. */
    public double answered(double within) {
        return passage.remembered(within, later, seen -> new Fate(new Answering(passage, seen, within).total(), 0, 0))
                .started();
    }

    /** All the time that they wait. */
    public double waiting() {
        Shift shift = passage.shift;
        double delayed = passage.total(Total.DELAYED);
        return delayed < Double.MIN_NORMAL
                ? 0
                : passage.remembered(
                                Question.WAITING,
                                later,
                                seen -> shift.onePhase() ? bySubtraction(seen) : byTagging(delayed, seen))
                        .time();
    }

    /** Each who has to wait is tagged on joining, and followed beside the system itself. */
    private Fate byTagging(double delayed, Later seen) {
        Shift shift = passage.shift;
        Run run = shift.day.uniformization.run(
                shift.tracking(true).fed(1 / delayed), passage.entry().law(), shift.length, 1);
        return new Fate(0, delayed * run.times().followed().total(), 0)
                .plus(Fate.after(shift, run.end().followed().times(delayed), true, seen, delayed));
    }

    /** Where the servers never change, the line holds just those who have not started, behind those who were taken over. */
    private Fate bySubtraction(Later seen) {
        Shift shift = passage.shift;
        Tracking tracking = shift.tracking(true);
        Run inherited = passage.inherited();
        double within = tracking.inLine(passage.whole().times()) - tracking.inLine(inherited.times());
        return new Fate(0, Math.max(0, within), 0)
                .plus(Fate.after(shift, tracking.inLineBehind(passage.leaving(), inherited.end()), true, seen, 1));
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
        return passage.remembered(
                Question.INHERITED,
                later,
                seen -> Fate.of(passage.shift.tracking(false), passage.inherited())
                        .plus(Fate.after(passage.shift, passage.inherited().end(), false, seen, 1)));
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
