package dev.balk.equilibrium;

/** How the search for equilibria that are not thresholds went. Whatever it lists is verified, however it ended. */
public enum OtherSearch {
    /** The solver's {@link OtherShapes} did not call for it. */
    NOT_RUN,
    /** There is no threshold equilibrium, but the game is past a limit of the search. */
    TOO_LARGE,
    /** It ran to its end, with no sign that it missed one. {@link Solution#coverage} says what is proven. */
    FINISHED,
    /** The time limit ended it. */
    CUT_SHORT,
    /**
     * The indices of those found do not add up to 1, so one is missing. It may differ from a listed one only on signals
     * that are never met.
     */
    ONE_MISSING,
    /**
     * In a game that is not plain, the indices show that a tipping point is missing between those that are listed. Nothing
     * suggests that one which can last is missing, so this is not {@link #inDoubt}.
     */
    UNSTABLE_MISSING,
    /** A strategy was too near a tie to be verified or ruled out and is not listed, or the path of mixed ones was lost. */
    UNDECIDED;

    /** Whether the search was called for, and there is reason to think that it missed an equilibrium. */
    public boolean inDoubt() {
        return this != NOT_RUN && this != FINISHED && this != UNSTABLE_MISSING;
    }
}
