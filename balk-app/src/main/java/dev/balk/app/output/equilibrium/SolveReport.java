package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.equilibrium.Equilibrium;
import dev.balk.equilibrium.Solution;
import dev.balk.measures.Measures;
import java.io.PrintWriter;
import java.util.List;

/**
 * The equilibria of a game.
 *
 * @param measures those of each equilibrium's strategy, in the order of the {@link Listing}
 * @param unfolded whether the text lists every equilibrium of a long run
 * @param byBounds whether the search was told to use proven bounds alone
 */
public record SolveReport(
        AboutModel about, Solution solution, List<Measures> measures, boolean unfolded, boolean byBounds)
        implements Report {
    public static SolveReport of(AboutModel about, Solution solution, boolean unfolded) {
        return new SolveReport(about, solution, EquilibriumFields.measures(solution), unfolded, false);
    }

    /** This report for a solver {@linkplain dev.balk.equilibrium.Solver#withProof with proof}. */
    public SolveReport foundByBounds() {
        return new SolveReport(about, solution, measures, unfolded, true);
    }

    @Override
    public boolean undecided() {
        return solution.inDoubt();
    }

    /** The equilibria of every shape. */
    public List<Equilibrium> listed() {
        return Listing.of(solution);
    }

    @Override
    public void text(PrintWriter out) {
        about.text(out);
        if (about.game().everyoneJoins()) {
            OneOutcomeText.write(out, this);
            return;
        }
        StrategyView view = about.view();
        if (!measures.isEmpty()) {
            new EquilibriumTable(this, view).write(out);
        }
        if (view instanceof ServerView) {
            new ServerSolveText(this, view).write(out);
        } else {
            findings().forEach(paragraph -> Words.paragraph(out, paragraph));
        }
    }

    /** Sentences on a level that no equilibrium makes use of, or none. */
    String unusedLevel() {
        return undecided() ? "" : UnusedLevel.of(about, measures);
    }

    /** What the result means, in paragraphs. */
    public List<String> findings() {
        if (about.game().everyoneJoins()) {
            return OneOutcomeText.paragraphs(this);
        }
        return about.view() instanceof ServerView view
                ? new ServerSolveText(this, view).paragraphs()
                : new SolveText(this).paragraphs();
    }

    @Override
    public void json(Json json) {
        about.json(json);
        fields().json(json);
    }

    @Override
    public void csv(Csv csv) {
        List<String> columns =
                EquilibriumFields.columns(List.of(about), !about.game().isPlain(), List.of());
        csv.row(columns);
        fields().rows(row -> csv.row(Csv.under(columns, row)));
    }

    EquilibriumFields fields() {
        return new EquilibriumFields(about, solution, measures);
    }
}
