package dev.balk.app.cli;

import dev.balk.LimitException;
import dev.balk.app.cli.options.AnsweredWithin;
import dev.balk.app.cli.options.ServiceLevelOption;
import dev.balk.app.cli.options.ShrinkageOption;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Numbers;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Value;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.planning.Headcounts;
import dev.balk.app.output.planning.StaffReport;
import dev.balk.app.questions.Requirements;
import dev.balk.equilibrium.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "staff",
        description = "Finds the fewest agents for one interval, as an Erlang calculator does. It needs no model.",
        footer = {
            "  balk staff --calls 200/h --handling-time 3min --service-level 80%% --answered-within 20s",
            "  balk staff --calls 200/h --handling-time 3min --abandon-after 2min --require 'abandonFraction<=3%%'"
        })
final class StaffCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Option(
            names = "--calls",
            required = true,
            paramLabel = "RATE",
            description = "The demand, as in 200/h or '100 per 30 min'.")
    private String calls;

    @Option(
            names = "--handling-time",
            required = true,
            paramLabel = "TIME",
            description = "The mean time that a call takes of an agent, wrap-up included.")
    private String handlingTime;

    @Mixin
    private ServiceLevelOption serviceLevel = new ServiceLevelOption();

    @Option(names = AnsweredWithin.OPTION, paramLabel = "TIME", description = "What counts as in time, as in 20s.")
    private @Nullable String answeredWithin;

    @Option(
            names = "--abandon-after",
            paramLabel = "TIME",
            description = "The mean time on hold after which a caller hangs up. Default: never.")
    private @Nullable String abandonAfter;

    @Option(
            names = "--lines",
            paramLabel = "N",
            description = "The most calls in service and on hold together. Default: no limit.")
    private @Nullable String lines;

    @Option(
            names = "--require",
            paramLabel = "BOUND",
            description = "A bound on a measure, such as 'occupancy<=85%%' or 'meanWait<=15s'. May be repeated.")
    private List<String> requirements = new ArrayList<>();

    @Mixin
    private ShrinkageOption shrinkage = new ShrinkageOption();

    @Option(names = "--format", order = 100, paramLabel = "FORMAT", description = "text (the default), json or csv.")
    private Format format = Format.TEXT;

    // Scripts may pass it to every command. Nobody decides here, so there are no near ties.
    @Option(names = "--time-limit", hidden = true)
    private String timeLimit = "60s";

    @Override
    public Integer call() {
        var unused = Numbers.duration("--time-limit", timeLimit);
        Model model = model();
        BigFraction within = answeredWithin == null
                ? null
                : model.time(AnsweredWithin.OPTION, time(AnsweredWithin.OPTION, answeredWithin));
        AboutModel about =
                new AboutModel(model, within, message -> main.console.err().println("balk: " + message));
        StaffReport report;
        try {
            report = new StaffReport(
                    about,
                    new Headcounts(model.game(), bounds(about)),
                    shrinkage.get().orElse(null));
        } catch (LimitException e) {
            throw Value.ofOption("--calls", calls)
                    .refuse("with this handling time and these requirements, the queue is past the limit of 100,000"
                            + " calls at once. Split it, or give --lines.");
        }
        main.write(format, report);
        return Main.DONE;
    }

    private Model model() {
        Value demand = Value.ofOption("--calls", calls);
        if (Quantity.of(demand, Dimension.PER_TIME).unit() == null) {
            String number = Echo.value(demand.text());
            throw demand.refuse(
                    "it needs its interval. Write it like " + number + "/h or '" + number + " per 30 min'.");
        }
        ModelFile file = ModelFile.empty()
                .withOption("--calls", "arrivalRate", calls)
                .withOption("--handling-time", "service.1.serviceTime", time("--handling-time", handlingTime));
        if (abandonAfter != null) {
            file = file.withOption("--abandon-after", "abandonAfter", time("--abandon-after", abandonAfter));
        }
        return (lines == null ? file : file.withOption("--lines", "room", lines)).model();
    }

    // With no model to say what a bare 20 means, a guess could be out by a factor of 60.
    private static String time(String option, String text) {
        Value value = Value.ofOption(option, text);
        if (text.contains(":")) {
            throw value.refuse("it could be hours and minutes, or minutes and seconds. Write it like 270s or 4.5min.");
        }
        Quantity time = Quantity.span(value);
        if (time.unit() == null && !time.amount().isZero()) {
            String number = Echo.value(value.text());
            throw value.refuse("it needs a unit. Write it like " + number + "s or " + number + "min.");
        }
        return text;
    }

    private List<Bound> bounds(AboutModel about) {
        List<String> texts = serviceLevel.before(requirements, about);
        if (texts.isEmpty()) {
            throw new BadInput("the agents have nothing to meet. Give a target, such as --service-level 80%"
                    + " --answered-within 20s, or --require 'meanWait<=15s'.");
        }
        List<Bound> bounds = Requirements.parse(texts, about, Solver.standard());
        for (Bound bound : bounds) {
            if (bound.measure() == null || !StaffReport.MEASURES.contains(bound.measure())) {
                throw new BadInput("--require is " + Echo.value(bound.typed()) + ": staff takes bounds on "
                        + Words.list(
                                StaffReport.MEASURES.stream().map(Measure::key).toList())
                        + ". Give one of those, or use 'balk optimize' with a model.");
            }
            boolean timed = bound.unit() == Measure.Unit.TIME || bound.unit() == Measure.Unit.RATE;
            if (timed && !bound.requirement().bound().isZero() && !bound.typed().matches(".*\\p{L}")) {
                throw Value.ofOption("--require", bound.typed())
                        .refuse("it needs a unit. Write it like 'meanWait<=15s' or 'throughput>=190/h'.");
            }
        }
        return bounds;
    }
}
