package dev.balk.app.input.log.options;

import static dev.balk.app.input.log.totals.TotalsOptions.ABANDONED;
import static dev.balk.app.input.log.totals.TotalsOptions.ABANDON_WAIT;
import static dev.balk.app.input.log.totals.TotalsOptions.AGENTS;
import static dev.balk.app.input.log.totals.TotalsOptions.ANSWERED;
import static dev.balk.app.input.log.totals.TotalsOptions.OFFERED;
import static dev.balk.app.input.log.totals.TotalsOptions.PERIOD;
import static dev.balk.app.input.log.totals.TotalsOptions.PERIOD_END;
import static dev.balk.app.input.log.totals.TotalsOptions.TOTAL_SERVICE;
import static dev.balk.app.input.log.totals.TotalsOptions.TOTAL_WAIT;

import dev.balk.app.input.log.totals.TotalsOptions;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a table with the totals of each period. */
final class TotalsArguments {
    @Option(names = PERIOD, paramLabel = "COL", description = "In totals: when each period starts.")
    private @Nullable String period;

    @Option(names = PERIOD_END, paramLabel = "COL", description = "In totals: when each period ends.")
    private @Nullable String periodEnd;

    @Option(
            names = "--period-length",
            paramLabel = "TIME",
            description = "In totals: the length of a period, as 30min.")
    private @Nullable String interval;

    @Option(names = OFFERED, paramLabel = "COL", description = "In totals: how many came.")
    private @Nullable String offered;

    @Option(names = ANSWERED, paramLabel = "COL", description = "In totals: how many were served.")
    private @Nullable String answered;

    @Option(names = ABANDONED, paramLabel = "COL", description = "In totals: how many hung up, or their percentage.")
    private @Nullable String abandoned;

    @Option(names = ABANDON_WAIT, paramLabel = "COL", description = "In totals: how long they waited first.")
    private @Nullable String abandonWait;

    @Option(names = TOTAL_WAIT, paramLabel = "COL", description = "In totals: all waits together. --wait is a mean.")
    private @Nullable String totalWait;

    @Option(names = TOTAL_SERVICE, paramLabel = "COL", description = "In totals: all services together. A+B adds two.")
    private @Nullable String totalService;

    @Option(names = AGENTS, paramLabel = "COL", description = "In totals: the servers on duty.")
    private @Nullable String agents;

    TotalsOptions options() {
        Map<String, String> columns = new HashMap<>();
        columns.computeIfAbsent(PERIOD, option -> period);
        columns.computeIfAbsent(PERIOD_END, option -> periodEnd);
        columns.computeIfAbsent(OFFERED, option -> offered);
        columns.computeIfAbsent(ANSWERED, option -> answered);
        columns.computeIfAbsent(ABANDONED, option -> abandoned);
        columns.computeIfAbsent(ABANDON_WAIT, option -> abandonWait);
        columns.computeIfAbsent(TOTAL_WAIT, option -> totalWait);
        columns.computeIfAbsent(TOTAL_SERVICE, option -> totalService);
        columns.computeIfAbsent(AGENTS, option -> agents);
        return new TotalsOptions(columns, interval);
    }
}
