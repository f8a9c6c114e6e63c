package dev.balk.app.output.estimation;

import dev.balk.Estimate;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.log.ReadLog;
import dev.balk.app.input.log.ReadLog.Account;
import dev.balk.app.output.ModelWriter;
import dev.balk.app.output.estimation.FitReport.Caution;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.FittedPeriod;
import dev.balk.estimation.days.HoldOut;
import dev.balk.estimation.days.HoldOut.Finding;
import dev.balk.estimation.days.HoldOut.Omission;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The periods of a day from any log, or a steady model from totals or arrivals. */
final class DayFitReport implements FitOutput {
    static final String NO_SERVICE = "The log has no service times, so there is no model yet. Give the mean time of a"
            + " service and the servers, as in --set service.serviceTime=4min --servers 5.";

    private static final List<String> ONLY_OF_VISITS = List.of(
            "balked",
            "stillPresent",
            "predictedMeanTime",
            "predictedMeanWait",
            "predictedBalkFraction",
            "predictedAbandonFraction",
            "settles",
            "backlogs",
            "serviceVariation",
            "threshold",
            "spread",
            "equilibrium",
            "patience");

    final ReadLog log;
    final Account account;
    final DayFit day;
    final DayModel model;
    final HoldOutReport test;
    final List<Caution> cautions;
    final Wishes wishes;
    private final List<String> notes;
    private final @Nullable FitReport steady;

    DayFitReport(ReadLog log, DayFit day, List<String> moreNotes, Wishes wishes) {
        this.log = log;
        this.day = day;
        this.wishes = wishes;
        account = log.account();
        model = new DayModel(day, account, wishes);
        steady = log instanceof ReadLog.OfVisits read
                ? new FitReport(read, new FittedModel(read, List.of()), null, false, out -> {})
                : null;
        HoldOut unseen = day.holdOut(wishes.timeLimit());
        test = new HoldOutReport(unseen, account);
        // A model that passes the harder test needs no other, and one that is too large for it is so again.
        boolean open = unseen.finding()
                .map(finding -> finding != Finding.AGREES)
                .orElseGet(() -> unseen.omission()
                        .filter(why -> why == Omission.TOO_LARGE || why == Omission.TIME_LIMIT)
                        .isEmpty());
        cautions = DayCautions.of(
                log,
                day,
                model,
                steady == null ? List.of() : steady.cautions(),
                open ? day.misfits(wishes.timeLimit()) : List.of());
        notes = new ArrayList<>(account.notes());
        notes.addAll(moreNotes);
    }

    @Override
    public Optional<DayFit> periods() {
        return Optional.of(day);
    }

    String noService() {
        return account.unit() == null ? NO_SERVICE.replace("4min", "4") : NO_SERVICE;
    }

    @Override
    public String model(boolean asJson) {
        ModelWriter writer = model.writer();
        if (writer == null) {
            throw new BadInput("--out has nothing to write. " + noService());
        }
        return asJson ? writer.json() : writer.yaml();
    }

    @Override
    public void text(PrintWriter out) {
        new DayFitText(this).write(out);
    }

    @Override
    public void json(Json json) {
        Runnable warnings = () -> json.objects("warnings", cautions, each -> each.members(json));
        if (steady == null) {
            withoutVisits(json, warnings);
        } else {
            steady.json(json, Objects.requireNonNull(model.writer()), warnings);
        }
        json.object("day", day.isSteady() ? null : day, each -> {
            FittedPeriod whole = day.whole();
            json.put("days", day.days())
                    .put("opens", whole.closes() ? DayModel.start(whole.from()) : null)
                    .put("closes", whole.closes() ? DayModel.end(whole.to()) : null)
                    .estimate("abandonAfter", day.abandonAfter())
                    .objects("periods", day.periods(), period -> period(period, json::put, json::estimate));
        });
        test.json(json);
    }

    /** The keys of a steady fit of visits, as far as totals or arrivals can give them. */
    private void withoutVisits(Json json, Runnable warnings) {
        FittedPeriod whole = day.whole();
        boolean outcomes = whole.lostFraction().isPresent();
        OptionalDouble wait = whole.meanWait();
        OptionalDouble service = whole.meanService();
        json.put("timeUnit", account.unitSymbol())
                .put("customers", day.customers())
                .put("served", outcomes ? day.served() : null)
                .put("hungUp", outcomes ? day.hungUp() : null)
                .put("sittings", day.sittings())
                .put(
                        "meanTime",
                        wait.isPresent() && service.isPresent() ? wait.getAsDouble() + service.getAsDouble() : null)
                .put("meanWait", wait)
                .put("meanService", service)
                .estimate("arrivalRate", Optional.of(whole.arrivalRate()))
                .objects(
                        "levels",
                        whole.serviceTime().stream().toList(),
                        time -> json.put("above", null)
                                .put("servers", whole.servers())
                                .put("departures", day.served())
                                .estimate(
                                        "rate",
                                        Optional.of(Estimate.of(1 / time.mean(), 1 / time.high(), 1 / time.low()))))
                .put("serversFrom", HoldOutReport.key(whole.serverEvidence()))
                .estimate("abandonAfter", day.abandonAfter())
                .object("model", model.writer(), writer -> writer.members(json));
        ONLY_OF_VISITS.forEach(key -> json.put(key, null));
        warnings.run();
        json.put("notes", notes)
                .object("columns", account.columns(), columns -> FitReport.columns(json, columns))
                .put("states", List.of())
                .objects(
                        "periods",
                        day.hours(),
                        hour -> json.put("hour", hour.from().toHours())
                                .put("time", hour.time())
                                .put("arrivals", hour.arrivals())
                                .estimate("arrivalRate", Optional.of(hour.arrivalRate())))
                .objects("amended", account.amended(), remark -> FitReport.remark(json, remark))
                .objects("skipped", account.skipped(), remark -> FitReport.remark(json, remark));
    }

    /** Gives each field of a period under the name that JSON and CSV share. */
    private void period(
            FittedPeriod period,
            BiConsumer<String, @Nullable Object> value,
            BiConsumer<String, Optional<Estimate>> estimate) {
        value.accept("from", day.isSteady() ? null : DayModel.start(period.from()));
        value.accept("to", day.isSteady() ? null : DayModel.end(period.to()));
        value.accept("time", period.time());
        value.accept("arrivals", period.arrivals());
        estimate.accept("arrivalRate", Optional.of(period.arrivalRate()));
        value.accept("servers", period.servers());
        value.accept("meanServers", period.meanServers());
        value.accept("serversFrom", HoldOutReport.key(period.serverEvidence()));
        estimate.accept("serviceTime", period.serviceTime());
        value.accept("ownServiceTime", period.hasOwnServiceTime());
        value.accept("meanWait", period.meanWait());
        value.accept("meanService", period.meanService());
        value.accept("lostFraction", period.lostFraction());
    }

    @Override
    public void csv(Csv csv) {
        csv.row(List.copyOf(cells(day.whole()).keySet()));
        day.periods().forEach(period -> csv.row(new ArrayList<>(cells(period).values())));
    }

    private Map<String, @Nullable Object> cells(FittedPeriod period) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        period(period, cells::put, FitReport.inCells(cells::put));
        return cells;
    }

    /** How the log was read, in sentences. */
    List<String> reading(boolean everyRow) {
        return FitReport.reading(notes, account, everyRow);
    }

    @Override
    public FitSummary summary() {
        return FitSummary.of(this);
    }

    @Override
    public List<String> besideCsv() {
        List<String> messages = reading(false);
        cautions.forEach(each -> messages.add(each.message()));
        test.ifMissed().ifPresent(messages::add);
        return messages;
    }

    @Override
    public void skippedRows(Csv csv) {
        FitReport.skippedRows(csv, account.skipped());
    }
}
