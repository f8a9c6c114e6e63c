package dev.balk.simulation;

import dev.balk.InputException;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.simulation.prism.PrismChain;
import dev.balk.simulation.prism.PrismTerms;
import dev.balk.simulation.prism.PrismTerms.Step;
import java.util.List;
import java.util.function.Function;

/** The chain of one customer's stay in a plain game, whose rates are formulas in the count. */
final class PlainStay {
    // PRISM checks every state in range, reached or not, so the guards keep each update inside it.
    private static final String MODULE = """
            formula busy = min(m, servers);

            module customer
              k : [0..seen+1] init seen+1; // the place in line: 1 at the head, 0 once served
              m : [0..cap] init seen+1;    // the number in the system

            %s  // The customer leaves.
              [] k>0 & k<=busy -> speed : (k'=0) & (m'=0);
              [] k=0 -> 1 : true;
            endmodule

            label "served" = k=0;

            rewards "time"
              k>0 : 1;
            endrewards
            """;

    private final Game game;
    private final Joining joining;
    private final int seen;
    private final int cap;

    PlainStay(Game game, Joining joining, int seen) {
        this.game = game;
        this.joining = joining;
        this.seen = seen;
        cap = finite(joining, joining.capAfter(seen));
    }

    /** The largest count at which anybody joins. */
    static int lastJoiner(Joining joining) {
        int cap = finite(joining, joining.cap());
        if (cap == 0) {
            throw new InputException(
                    "seen", "missing", "nobody joins under this strategy, so there is no last joiner. Give a count.");
        }
        return cap - 1;
    }

    private static int finite(Joining joining, int cap) {
        if (cap == Joining.ENDLESS) {
            throw new InputException(
                    "join." + joining.spans().size(),
                    Rationals.format(joining.last().probability()),
                    "customers join in a range that has no end, so the chain has infinitely many states, and PRISM"
                            + " needs a finite one. Add a last boundary under announceAbove and give 0 beyond it, or"
                            + " simulate the queue.");
        }
        return cap;
    }

    PrismChain chain() {
        List<Level> levels = game.service().stepsUpTo(cap);
        return new PrismChain(
                List.of("The stay of one customer who joins on seeing " + seen + " in the system."),
                (seen + 1L) * cap,
                PrismChain.ofStay(game.acceptedStay()),
                List.of(
                        "const int seen = " + seen + ";",
                        "const int cap = " + cap + "; // the most in the system during the stay",
                        "const double lambda = " + PrismTerms.real(game.arrivalRate()) + "; // the arrival rate",
                        PrismChain.accepted(game.acceptedStay())),
                String.join(
                        "\n",
                        "// With m in the system: the probability of joining, the servers, and each one's rate.",
                        "formula joins = " + joins() + ";",
                        "formula servers = " + byLevel(levels, level -> Integer.toString(level.servers())) + ";",
                        "formula speed = " + byLevel(levels, level -> PrismTerms.real(level.rate())) + ";",
                        MODULE.formatted(others())));
    }

    /** The commands for what others do, without any that can never happen. */
    private String others() {
        // The largest count that a joiner brings about. At each from 2 up to it, the customer can be first with others
        // behind.
        int top = 0;
        List<Joining.Span> spans = joining.spans();
        for (int i = 0; i + 1 < spans.size() && spans.get(i).from() < cap; i++) {
            top = spans.get(i).probability().isZero() ? top : spans.get(i + 1).from();
        }
        boolean overtaken = top > 1
                && game.service().levelsUpTo(top).stream()
                        .skip(game.service().levelsUpTo(2).size() - 1L)
                        .anyMatch(level -> level.servers() > 1);
        return command(top > 1, "joins behind", "k>0 & m<cap & joins>0 -> lambda*joins : (m'=m+1)")
                + command(seen > 0, "ahead leaves", "k>1 & m>=k -> min(k-1, busy)*speed : (k'=k-1) & (m'=m-1)")
                + command(overtaken, "behind finishes first", "k>0 & k<busy -> (busy-k)*speed : (m'=m-1)");
    }

    private static String command(boolean possible, String event, String text) {
        return possible ? "  // Somebody " + event + ".\n  [] " + text + ";\n" : "";
    }

    private String joins() {
        return PrismTerms.function(joining.spans().stream()
                .takeWhile(span -> span.from() <= cap)
                .map(span -> new Step(span.from(), PrismTerms.real(span.probability())))
                .toList());
    }

    private static String byLevel(List<Level> levels, Function<Level, String> value) {
        return PrismTerms.function(levels.stream()
                .map(level -> new Step(level.firstCount(), value.apply(level)))
                .toList());
    }
}
