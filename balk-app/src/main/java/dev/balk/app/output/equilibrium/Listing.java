package dev.balk.app.output.equilibrium;

import dev.balk.app.input.BadInput;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.OtherSearch;
import dev.balk.equilibrium.Solution;
import java.util.List;
import java.util.stream.Stream;

/** A solution's equilibria of both shapes as one list, in the order that {@code --equilibrium} counts. */
public final class Listing {
    private Listing() {}

    public static List<Equilibrium> of(Solution solution) {
        return solution.otherEquilibria().isEmpty()
                ? solution.equilibria()
                : Stream.concat(solution.equilibria().stream(), solution.otherEquilibria().stream())
                        .toList();
    }

    /** The equilibrium with this number, from 1, or {@link BadInput}. */
    public static Equilibrium numbered(Solution solution, int number) {
        List<Equilibrium> all = of(solution);
        if (number >= 1 && number <= all.size()) {
            return all.get(number - 1);
        }
        if (solution.growsForEver()) {
            throw new BadInput(
                    "--equilibrium is " + number
                            + ": the queue grows for ever, so there is none. 'balk solve' gives the load and what would stop it.");
        }
        String cause = all.isEmpty()
                ? "no equilibrium was found. 'balk solve' says why, and --strategy takes any strategy."
                : Words.count(all.size(), "equilibrium was", "equilibria were") + " found. Give "
                        + (all.size() == 1 ? "1" : "a number from 1 to " + all.size())
                        + ", as 'balk solve' lists them.";
        boolean unsought = number > 0 && solution.otherSearch() == OtherSearch.NOT_RUN;
        throw new BadInput("--equilibrium is " + number + ": " + cause
                + (unsought ? " Add --any-strategy to count those that are not thresholds too." : "")
                + (solution.inDoubt() ? " The search fell short, and a higher --time-limit may find more." : ""));
    }
}
