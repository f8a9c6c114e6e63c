package dev.balk.app.input.log.options;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.log.LogRequest;
import dev.balk.app.input.log.WindowOptions;
import dev.balk.estimation.Estimator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide the result of a fit. */
public final class FitArguments {
    @Mixin
    private LogArguments reading = new LogArguments();

    @Option(names = "--by", paramLabel = "LENGTH", description = "Fits a day for 'balk plan', by hour or by 30min.")
    private @Nullable String by;

    @Option(names = "--weekdays", paramLabel = "DAYS", description = "Fits these days, as in mon-fri or sat,sun.")
    private @Nullable String weekdays;

    @Option(names = "--hours", paramLabel = "FROM-TO", description = "Fits these hours of each day, as in 11:30-14.")
    private @Nullable String hours;

    @Option(names = "--from", paramLabel = "DATE", description = "Fits from this date or time on, as in 2024-03-05.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "DATE", description = "Fits up to the end of this date, or up to this time.")
    private @Nullable String to;

    @Option(names = "--servers", paramLabel = "N", description = "The servers on duty. Default: inferred.")
    private @Nullable Integer servers;

    @Option(
            names = "--gap",
            paramLabel = "TIME",
            description = "Empty for longer than this is closed. Default: inferred.")
    private @Nullable String gap;

    @Option(names = "--keep-outliers", description = "Uses stays that look like a mistyped hour or date.")
    private boolean keepOutliers;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes the written model, as in patience=10min.")
    private List<String> assignments = new ArrayList<>();

    public LogRequest request() {
        return reading.request();
    }

    public WindowOptions window() {
        return new WindowOptions(hours, weekdays, from, to, gap, by);
    }

    public @Nullable Integer servers() {
        return servers;
    }

    public List<String> assignments() {
        return assignments;
    }

    public Estimator estimator() {
        Estimator estimator = keepOutliers ? Estimator.standard().withOutliersKept() : Estimator.standard();
        try {
            return servers == null ? estimator : estimator.withServers(servers);
        } catch (InputException e) {
            throw new BadInput("--" + e.getMessage());
        }
    }
}
