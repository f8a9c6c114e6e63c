package dev.balk.app.chart.game;

import dev.balk.app.chart.Colour;
import dev.balk.app.input.BadInput;
import dev.balk.app.output.equilibrium.SolveReport;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import java.util.List;

/**
 * A strategy that gets a line of its own in a chart.
 *
 * @param brief a name that leaves room for a state of the server after it
 * @param interval whether it is the middle of an interval of equilibria
 */
record ShownStrategy(String name, String brief, Colour colour, Strategy strategy, Measures measures, boolean interval) {
    /** The strategy that the user gave, or else the equilibria that are chosen. */
    static List<ShownStrategy> of(ChartedModel charted, Selection selection) {
        Strategy given = selection.strategy();
        if (given != null) {
            if (!Measures.exist(charted.game(), given)) {
                throw new BadInput("under this strategy the queue grows for ever, so there is no long run to draw."
                        + " Give one under which fewer join a long queue.");
            }
            return List.of(new ShownStrategy(
                    "The given strategy", "Given", Colour.INK, given, Measures.of(charted.game(), given), false));
        }
        SolveReport report = charted.report();
        List<Integer> positions = selection.positions(report);
        if (report.solution().growsForEver()) {
            throw new BadInput("the queue grows for ever, so there is no long run to draw. Give more service, a room or"
                    + " abandonAfter, or see where that starts with --vary arrivalRate.");
        }
        if (positions.isEmpty()) {
            throw new BadInput("this chart shows life under an equilibrium, and none was found."
                    + " 'balk solve' says why, and --strategy takes any strategy.");
        }
        return positions.stream()
                .map(position -> {
                    Equilibrium found = report.listed().get(position);
                    Standing standing = Standing.of(report.solution(), found);
                    return new ShownStrategy(
                            charted.view().title(found) + standing.remark(),
                            "Equilibrium " + (position + 1) + standing.remark(),
                            standing.colour(),
                            found.strategy(),
                            report.measures().get(position),
                            found.kind() == Equilibrium.Kind.INTERVAL);
                })
                .toList();
    }
}
