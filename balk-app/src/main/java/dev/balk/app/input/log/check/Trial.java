package dev.balk.app.input.log.check;

import dev.balk.Progress;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;
import dev.balk.app.input.log.columns.Layout;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Reshaped;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules;
import dev.balk.app.input.log.shapes.Evidence;
import dev.balk.app.input.log.shapes.Evidence.Oddity;
import dev.balk.app.input.log.shapes.Legs;
import dev.balk.app.input.log.shapes.VisitReader;
import dev.balk.app.input.log.shapes.VisitReader.Reading;
import dev.balk.app.input.log.shapes.VisitReader.Witnessed;
import dev.balk.app.input.time.DateOrder;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A log under one set of options. Its rows are read when they are first asked for. */
public final class Trial {
    private static final int ALL = Integer.MAX_VALUE;

    private final Log log;
    private final LogOptions options;
    private final List<Layout> layouts;
    private final int mostRows;
    private final int order;
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable VisitReader reader;
    private @Nullable Witnessed read;
    private @Nullable Crowd crowd;

    /** What all the trials of one log share. The options are those that the user gave. */
    record Log(LogOptions stated, Refusals refusals, Progress progress) {}

    Trial(Log log, List<Layout> layouts) {
        this(log, log.stated(), layouts, ALL, 0);
    }

    private Trial(Log log, LogOptions options, List<Layout> layouts, int mostRows, int order) {
        this.log = log;
        this.options = options;
        this.layouts = layouts;
        this.mostRows = mostRows;
        this.order = order;
    }

    /**
     * The log under other options.
     *
     * @throws BadInput if the columns no longer suffice
     */
    Trial under(LogOptions other) {
        return under(other, mostRows, order);
    }

    /** The same under another of the {@link #orders}. */
    Trial inOrder(int index) {
        return under(options, mostRows, index);
    }

    /** The first rows under other options, unless those cannot be read at all. */
    Optional<Trial> attempt(LogOptions other) throws IOException {
        try {
            Trial trial = under(other, Evidence.SAMPLE, order);
            return trial.evidence().used() > 0 && trial.arrivalsAlone() == arrivalsAlone()
                    ? Optional.of(trial)
                    : Optional.empty();
        } catch (BadInput unreadable) {
            return Optional.empty();
        }
    }

    private Trial under(LogOptions other, int rows, int index) {
        boolean sameColumns = other.columns().equals(options.columns());
        boolean sameSheets = other.sheets().equals(options.sheets());
        List<Layout> kept = layouts.stream()
                .filter(each -> sameSheets || other.sheets().contains(each.table.sheet()))
                .map(each -> sameColumns
                        ? each
                        : new Layout(each.table, each.heading, other, refusals().in(each.table.sheet())))
                .toList();
        Trial trial = new Trial(log, other, kept, rows, index);
        trial.reader = sameColumns && sameSheets && rows == mostRows ? reader : null;
        return trial;
    }

    public VisitReader reader() throws IOException {
        if (reader == null) {
            reader = new VisitReader(layouts, options, mostRows, refusals(), log.progress());
        }
        return reader;
    }

    /** Whether its columns were surveyed, and found to be written in a known way. */
    public boolean surveyed() {
        return reader != null;
    }

    /** The orders of day and month that the dates allow. */
    public List<DateOrder> orders() throws IOException {
        List<DateOrder> orders =
                options.dateOrder() == null ? reader().log.votes.orders(refusals()) : List.of(options.dateOrder());
        return clock() ? orders : orders.subList(0, 1);
    }

    /** The visits to fit, with the legs of each customer joined. Ask once. */
    public Reading reading() throws IOException {
        String id = rules().id();
        return id == null || id.equalsIgnoreCase(LogOptions.NONE) || reshaped()
                ? read().reading()
                : Legs.join(read().reading(), layouts, id, refusals(), notes);
    }

    public boolean arrivalsAlone() {
        return layout().arrivalsAlone();
    }

    Witnessed read() throws IOException {
        if (read == null) {
            List<DateOrder> orders = orders();
            read = reader().read(orders.get(Math.min(order, orders.size() - 1)), rules(), notes);
        }
        return read;
    }

    Evidence evidence() throws IOException {
        return read().evidence();
    }

    Crowd crowd() throws IOException {
        if (crowd == null) {
            crowd = new Crowd(evidence().sample());
        }
        return crowd;
    }

    /** The customers' rows, used or lost. */
    int rows() throws IOException {
        return evidence().used() + evidence().lost();
    }

    /** How many rows of a kind have no end though the queue moved on without them. */
    int passedOver(Oddity kind) throws IOException {
        int count = evidence().count(kind);
        return count == 0 ? 0 : (int) Math.round(count * crowd().passedOver(kind));
    }

    boolean clock() throws IOException {
        return reader().resolver.clock();
    }

    /** What the reader had to say. */
    List<String> notes() throws IOException {
        return Stream.concat(reader().notes.stream(), notes.stream()).toList();
    }

    LogOptions options() {
        return options;
    }

    RowRules rules() {
        return options.rules();
    }

    /** Only the user's own options. */
    LogOptions stated() {
        return log.stated();
    }

    Refusals refusals() {
        return log.refusals();
    }

    List<Layout> layouts() {
        return layouts;
    }

    /** The first table, which stands for all where columns are judged. */
    Layout layout() {
        return layouts.get(0);
    }

    /** Whether the columns were made by a reader of another shape, and so are beyond doubt. */
    boolean reshaped() {
        return layout().table instanceof Reshaped;
    }

    /** Whether a role has a column that neither the user nor a check has chosen. */
    boolean guessed(Role role) {
        return layout().has(role) && !reshaped() && !options.columns().containsKey(role);
    }

    LogOptions with(Role role, Column column) {
        return options.withColumn(role, layout().heading.handle(column));
    }

    LogOptions without(Role role) {
        return options.withColumn(role, LogOptions.NONE);
    }
}
