package dev.balk.app.output.simulation;

import dev.balk.app.input.BadInput;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.simulation.PrismModel;
import java.io.PrintWriter;

/** A Markov chain. The text is the PRISM file itself, and the JSON holds it beside its properties. */
public record ExportReport(AboutModel about, PrismModel chain) implements Report {
    @Override
    public void text(PrintWriter out) {
        out.print(file());
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.put("seen", chain.isStay() ? chain.seen() : null)
                .put("properties", chain.properties())
                .put("prism", file());
    }

    @Override
    public void csv(Csv csv) {
        throw new BadInput("--format is csv: a PRISM model is a program, not a table. Use text for the file itself, or"
                + " json for the file and its properties.");
    }

    private String file() {
        PrismModel titled = about.model().name().map(chain::withComment).orElse(chain);
        PrismModel named = about.game().hasFormula()
                ? about.rates().map(titled::withComment).orElse(titled)
                : titled;
        return about.model()
                .timeUnit()
                .map(unit -> named.withComment("Times are in " + unit + ", and rates per " + unit + "."))
                .orElse(named)
                .text();
    }
}
