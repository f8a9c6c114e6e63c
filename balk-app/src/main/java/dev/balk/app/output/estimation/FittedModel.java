package dev.balk.app.output.estimation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.Estimate;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.ModelWriter;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.Fit;
import dev.balk.estimation.Patience;
import dev.balk.estimation.Spread;
import java.util.List;
import java.util.Optional;

/** The model file of a fit, with {@code --set} applied. It says how well each value is known. */
public final class FittedModel {
    private final ReadLog.OfVisits log;
    private final FitWords words;
    private final Model model;
    private final boolean changed;
    private final boolean lowerBound;

    public FittedModel(ReadLog.OfVisits log, List<String> assignments) {
        this.log = log;
        words = new FitWords(log.account().unit());
        Fit fit = log.fit();
        ModelWriter fitted = ModelWriter.of(
                fit.model(), "Fitted to " + log.account().name(), log.account().unitSymbol());
        ModelFile file =
                ModelFile.parse("the fitted model", fitted.withPatience().yaml().getBytes(UTF_8));
        model = file.with(assignments).model();
        if (log.account().unit() != null
                && !model.timeUnit().equals(Optional.ofNullable(log.account().unitSymbol()))) {
            throw new BadInput(
                    "--set timeUnit would give the fitted numbers another meaning. Leave it out, or state the"
                            + " log's unit with --unit.");
        }
        changed = !model.game().equals(fit.model());
        lowerBound = fit.patience().to().isEmpty() && fit.spread().isEmpty() && samePatience();
    }

    public String yaml() {
        Fit fit = log.fit();
        ModelWriter writer = writer("")
                .withComment(
                        "",
                        "Fitted by 'balk fit' to " + Words.count(fit.customers(), "customer", "customers")
                                + (changed ? ", then changed with --set." : ". Ranges are 95% intervals."));
        if (samePatience()) {
            writer = writer.withComment("patience", patience(fit));
        }
        if (fit.abandonAfter().isPresent()
                && model.game().abandonAfter().equals(fit.model().abandonAfter())) {
            writer = writer.withComment(
                    "abandonAfter", words.time(fit.abandonAfter().get()));
        }
        if (model.game().arrivalRate().equals(fit.model().arrivalRate())) {
            writer = writer.withComment(
                    "arrivalRate",
                    rate(fit.arrivalRate())
                            + (fit.model().everyoneJoins() && fit.balked() > 0
                                    ? ", less those who balk at any count"
                                    : ""));
        }
        for (int i = 0;
                model.game().service().equals(fit.model().service())
                        && i < fit.levels().size();
                i++) {
            Estimate rate = fit.levels().get(i).rate();
            writer = writer.withComment(
                    "service." + (i + 1) + ".rate", rate(rate) + "; a service takes " + words.time(1 / rate.mean()));
        }
        // The bound would turn customers away, so it is offered and not set.
        return writer.yaml()
                + (lowerBound && model.game().everyoneJoins()
                        ? "# Everyone joins. Of their patience the log gives only a lower bound, "
                                + words.time(fit.patience().from()) + ".\n"
                        : "");
    }

    public String json() {
        return forJson().json();
    }

    /** JSON has no comments, so the name carries the warning. */
    ModelWriter forJson() {
        return writer(lowerBound && !model.game().everyoneJoins() ? " (patience is only a lower bound)" : "");
    }

    boolean samePatience() {
        return model.game()
                        .rewards()
                        .equals(log.fit().model().rewards().times(model.game().waitingCost()))
                && (model.game().price().signum() == 0 || model.game().everyoneJoins());
    }

    private ModelWriter writer(String suffix) {
        Optional<String> name = model.name().map(each -> each + suffix);
        ModelWriter writer =
                ModelWriter.of(model.game(), name.orElse(null), model.timeUnit().orElse(null));
        return model.game().price().signum() == 0 ? writer.withPatience() : writer;
    }

    private String rate(Estimate rate) {
        return words.rate(rate.mean()) + " (" + words.interval(rate) + ")";
    }

    private String patience(Fit fit) {
        if (fit.spread().isPresent()) {
            Spread spread = fit.spread().get();
            return "mean " + words.time(spread.mean()) + "; cv "
                    + Words.number(spread.cv().low(), 3) + " to "
                    + Words.number(spread.cv().high(), 3);
        }
        Patience patience = fit.patience();
        return patience.to().isEmpty()
                ? "only a lower bound: customers may accept far longer stays"
                : "explains the threshold; " + words.time(patience.low()) + " to "
                        + words.time(patience.high().orElseThrow()) + " with the error in the rates";
    }
}
