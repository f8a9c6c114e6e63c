package dev.balk.app.output.planning;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Bound;
import dev.balk.app.output.Column;
import dev.balk.app.output.Digest;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.measures.Measures;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The fewest agents for one interval, and the numbers around that. */
public final class StaffReport implements Report {
    /** Those that are not 0 in every such queue. */
    public static final List<Measure> MEASURES = List.of(
            Measure.SERVICE_LEVEL,
            Measure.BALK_FRACTION,
            Measure.ABANDON_FRACTION,
            Measure.MEAN_WAIT,
            Measure.WAIT_PROBABILITY,
            Measure.OCCUPANCY,
            Measure.THROUGHPUT,
            Measure.MEAN_IN_SYSTEM,
            Measure.MEAN_TIME,
            Measure.BUSY_FRACTION,
            Measure.MEAN_SERVERS);

    private static final int SHOWN_ON_EACH_SIDE = 2;

    private final AboutModel about;
    private final Headcounts counts;
    private final @Nullable Shrinkage shrinkage;
    private final int fewest;
    private final boolean met;
    private final List<Integer> nearby;

    public StaffReport(AboutModel about, Headcounts counts, @Nullable Shrinkage shrinkage) {
        this.about = about;
        this.counts = counts;
        this.shrinkage = shrinkage;
        fewest = counts.fewest();
        met = counts.meets(fewest);
        nearby = IntStream.rangeClosed(
                        Math.max(1, fewest - SHOWN_ON_EACH_SIDE), Math.min(counts.most(), fewest + SHOWN_ON_EACH_SIDE))
                .boxed()
                .toList();
        // A number past a limit must be refused before anything is written.
        nearby.forEach(counts::violations);
    }

    @Override
    public void text(PrintWriter out) {
        Words.wrapped(out, (met ? answer() + roster() : none() + " " + whyNone(Voice.COMMAND)) + doubt());
        if (hasTable()) {
            table("<- fewest").write(out);
        }
        Words.paragraph(out, terms() + " For a day whose demand changes, use 'balk plan'.");
    }

    /** The same for the page, beside the agents that the model names. */
    public Digest digest(Optional<String> present) {
        List<Digest.Figure> figures = new ArrayList<>();
        if (met) {
            figures.add(new Digest.Figure(
                    "Agents",
                    Words.count(fewest),
                    present.map(own -> "now " + own).orElse("")));
            if (shrinkage != null) {
                figures.add(new Digest.Figure("To roster", Words.count(shrinkage.roster(fewest)), "with " + shrinkage));
            }
            Measures measures = counts.measures(fewest).orElseThrow();
            asked().stream()
                    .filter(measure -> isWorthShowing(measure) && measure != Measure.WAIT_PROBABILITY)
                    .forEach(measure -> figures.add(new Digest.Figure(
                            label(measure), measure.unit().words(measure.of(measures, about), about, 3), "")));
        }
        return new Digest(
                met ? answer() : none(),
                figures,
                List.of((met ? "" : whyNone(Voice.PAGE)) + doubt()),
                List.of(terms()),
                hasTable() ? List.of(new Digest.Titled("With more or fewer agents", table("fewest"))) : List.of());
    }

    /** Empty if no number meets the requirements. */
    public OptionalInt fewest() {
        return met ? OptionalInt.of(fewest) : OptionalInt.empty();
    }

    private boolean hasTable() {
        return met || fewest == counts.most() || counts.wantingMore(fewest).isEmpty();
    }

    private String doubt() {
        return isProven() ? "" : " One fewer is so near overload that it could not be tried.";
    }

    private String terms() {
        Optional<BigFraction> onHold = about.game().abandonAfter();
        boolean lines = about.game().room().isPresent();
        return "The offered load is " + Words.number(counts.load().doubleValue(), 4) + " erlangs, and callers "
                + onHold.map(time -> "hang up after a mean " + about.time(time.doubleValue()) + " on hold")
                        .orElse("wait as long as it takes")
                + (lines
                        ? ". A call that finds no free line is blocked."
                        : onHold.isPresent() ? " (Erlang A)." : " (Erlang C).")
                + " These are long-run values.";
    }

    private boolean isProven() {
        return fewest == 1 || !counts.isTooLong(fewest - 1);
    }

    private String answer() {
        Measures measures = counts.measures(fewest).orElseThrow();
        return Words.count(fewest, "agent is", "agents are") + " the fewest to meet "
                + Words.list(counts.bounds().stream()
                        .map(bound -> bound.typed() + " (it is "
                                + bound.words(
                                        Objects.requireNonNull(bound.measure()).of(measures, about), about) + ")")
                        .toList())
                + ".";
    }

    private String roster() {
        return shrinkage == null
                ? ""
                : " With " + shrinkage + ", roster " + Words.count(shrinkage.roster(fewest), "agent", "agents") + ".";
    }

    private String none() {
        return "No number of agents meets " + Violations.asked(counts.bounds()) + ".";
    }

    private String whyNone(Voice voice) {
        String failures = Bound.failures(counts.violations(fewest), counts.bounds(), about);
        if (counts.wantingMore(fewest).isEmpty()) {
            return "With " + Words.count(fewest, "agent", "agents") + ", " + failures
                    + " fails, and more agents do not help. "
                    + (fewest == 1
                            ? "Relax that."
                            : counts.measures(fewest - 1).isEmpty()
                                    ? "Fewer cannot keep up."
                                    : "Fewer fail "
                                            + Bound.failures(counts.wantingMore(fewest - 1), counts.bounds(), about)
                                            + ". Relax one of them.");
        }
        return (fewest == counts.most()
                ? "Even an agent on every line fails " + failures + ". Give more " + voice.say("--lines", "room")
                        + ", or relax that."
                : "With " + Words.count(fewest, "agent", "agents") + " hardly anyone waits, and " + failures
                        + " still fails. Relax that.");
    }

    private TextTable table(String mark) {
        List<Measures> all = nearby.stream()
                .flatMap(agents -> counts.measures(agents).stream())
                .toList();
        Map<Measure, Column> columns = new LinkedHashMap<>();
        for (Measure measure : asked()) {
            if (isWorthShowing(measure)) {
                columns.put(measure, column(measure, all));
            }
        }
        List<String> headings = new ArrayList<>(List.of(">Agents"));
        if (shrinkage != null) {
            headings.add(">Roster");
        }
        columns.values().forEach(column -> headings.add(">" + column.heading()));
        headings.add("");
        TextTable table = new TextTable(headings);
        for (int agents : nearby) {
            Optional<Measures> measures = counts.measures(agents);
            List<String> cells = new ArrayList<>(List.of(Integer.toString(agents)));
            if (shrinkage != null) {
                cells.add(Long.toString(shrinkage.roster(agents)));
            }
            columns.forEach((measure, column) -> cells.add(
                    column.text(measures.map(found -> measure.of(found, about)).orElse(Double.NaN), 3)));
            cells.add(
                    measures.isPresent()
                            ? met && agents == fewest ? mark : ""
                            : counts.isTooLong(agents) ? "too near overload to compute" : "the queue grows for ever");
            table.row(cells);
        }
        return table;
    }

    private Column column(Measure measure, List<Measures> all) {
        double largest = Measure.largest(all.stream().mapToDouble(each -> measure.of(each, about)));
        // A wait far below the handling time is as good as none, and needs no finer unit.
        double handling = counts.load().divide(about.game().arrivalRate()).doubleValue();
        return Column.of(
                label(measure),
                measure.unit(),
                about,
                measure == Measure.MEAN_WAIT ? Math.max(largest, handling / 20) : largest);
    }

    private String label(Measure measure) {
        return measure == Measure.BALK_FRACTION
                ? "Blocked"
                : measure == Measure.ABANDON_FRACTION ? "Hang up" : measure.label(about);
    }

    private boolean isWorthShowing(Measure measure) {
        return switch (measure) {
                    case SERVICE_LEVEL, MEAN_WAIT, WAIT_PROBABILITY, OCCUPANCY -> true;
                    case BALK_FRACTION -> about.game().room().isPresent();
                    case ABANDON_FRACTION -> about.game().abandonAfter().isPresent();
                    default -> false;
                }
                || counts.bounds().stream().anyMatch(bound -> bound.measure() == measure);
    }

    private List<Measure> asked() {
        return MEASURES.stream().filter(Measure.asked(about)::contains).toList();
    }

    private @Nullable Map<String, Object> members(int agents) {
        return counts.measures(agents)
                .map(measures -> {
                    Map<String, Object> members = new LinkedHashMap<>();
                    asked().forEach(measure -> members.put(measure.key(), measure.of(measures, about)));
                    return members;
                })
                .orElse(null);
    }

    private @Nullable Long roster(int agents) {
        return shrinkage == null ? null : shrinkage.roster(agents);
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.put("offeredLoad", counts.load())
                .put("shrinkage", shrinkage == null ? null : shrinkage.share())
                .put("servers", met ? fewest : null)
                .put("provenFewest", isProven())
                .put("roster", met ? roster(fewest) : null)
                .put("measures", met ? members(fewest) : null)
                .objects("nearby", nearby, agents -> {
                    json.put("servers", agents).put("roster", roster(agents)).put("met", counts.meets(agents));
                    Violations.json(json, "violations", counts.violations(agents));
                    json.put("measures", members(agents));
                });
    }

    @Override
    public void csv(Csv csv) {
        List<String> keys = asked().stream().map(Measure::key).toList();
        csv.row(Stream.concat(Stream.of("servers", "roster", "fewest", "met", "violations"), keys.stream())
                .toList());
        for (int agents : nearby) {
            List<@Nullable Object> cells = Csv.cells(
                    agents,
                    roster(agents),
                    met && agents == fewest,
                    counts.meets(agents),
                    Violations.cell(counts.violations(agents)));
            cells.addAll(Csv.under(keys, Objects.requireNonNullElse(members(agents), Map.of())));
            csv.row(cells);
        }
    }
}
