package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.BreakdownText;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import dev.balk.model.Strategy;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** The solution of a game in which nobody decides. It has one outcome, or a queue that grows for ever. */
final class OneOutcomeText {
    private static final int MOST_LEVELS = 8;

    private OneOutcomeText() {}

    static void write(PrintWriter out, SolveReport report) {
        if (!report.measures().isEmpty()) {
            measures(
                    out,
                    report.about(),
                    report.listed().get(0).strategy(),
                    report.measures().get(0),
                    report.unfolded());
        }
        paragraphs(report).forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    /** The tables with all that one strategy yields, in any game. */
    static void measures(PrintWriter out, AboutModel about, Strategy strategy, Measures measures, boolean unfolded) {
        TextTable table = new TextTable(List.of("In the long run", ">Value"));
        Measure.listed(measures, about, 6, MOST_LEVELS).forEach(table::row);
        table.more(measures.levelShare().size() - MOST_LEVELS, "level", Format.JSON);
        table.more(about.game().modes().size() - MOST_LEVELS, "mode", Format.JSON);
        table.write(out);
        new BreakdownText(about, unfolded).write(out, strategy, measures);
    }

    static List<String> paragraphs(SolveReport report) {
        Solution solution = report.solution();
        if (solution.growsForEver()) {
            return List.of(GrowthText.of(report.about()));
        }
        return Stream.of(
                        report.measures().isEmpty()
                                ? "The outcome was not found in the time allowed, or to the precision needed. A higher --time-limit may find it."
                                : "",
                        report.unusedLevel(),
                        ServerSolveText.coolDown(solution.game()),
                        CoverageText.cut(solution))
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }
}
