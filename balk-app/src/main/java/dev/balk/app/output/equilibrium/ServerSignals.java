package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Times;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.Phrase;
import dev.balk.app.output.strategy.ServerView;
import dev.balk.equilibrium.Prospect;
import dev.balk.model.Signal;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What joining brings on each signal of a game that is not plain.
 *
 * @param prospects null if the queue grows for ever, or they are past a limit
 * @param exact the stays that are known as fractions, each empty if it never ends; null unless they were asked for
 */
public record ServerSignals(
        AboutModel about,
        ServerView view,
        @Nullable List<Prospect> prospects,
        @Nullable Map<Signal, Optional<BigFraction>> exact)
        implements SignalTable {
    private static final int MOST_ROWS = 60;
    private static final int KEPT_BESIDE_A_CHANGE = 2;
    private static final String ENDLESS = "endless";

    // A gain below this share of the reward is lost in the rounding of its terms.
    private static final double NOISE = 1e-12;

    // Under a spread no two shares are quite the same.
    private static final double SAME_SHARE = 0.001;

    private record Column(String heading, Function<Prospect, String> cell) {}

    @Override
    public void text(PrintWriter out) {
        List<Prospect> all = prospects;
        if (all == null || all.isEmpty() || (about.game().everyoneJoins() && exact == null)) {
            return;
        }
        List<Column> columns = textColumns(all);
        TextTable table = new TextTable(columns.stream().map(Column::heading).toList());
        BitSet shown = shown(all);
        for (int row = 0; row < all.size(); ) {
            if (shown.get(row)) {
                Prospect each = all.get(row++);
                table.row(columns.stream()
                        .map(column -> column.cell().apply(each))
                        .toList());
            } else {
                int next = shown.nextSetBit(row) < 0 ? all.size() : shown.nextSetBit(row);
                table.more(next - row, view.text(Phrase.SIGNAL_NOUN), Format.CSV);
                row = next;
            }
        }
        table.write(out);
        Words.paragraph(
                out,
                "The gain is what one more customer gets by joining there, over balking."
                        + (about.game().hasSpread()
                                ? " With a spread it is that of the mean reward, and the best reply is the share for whom joining gains."
                                : "")
                        + (all.stream().allMatch(Prospect::met)
                                ? ""
                                : " What is never met does not occur in the long run.")
                        + (all.stream().allMatch(each -> Double.isFinite(each.stay()))
                                ? ""
                                : " A stay is endless where the server might never get to that customer."));
    }

    private List<Column> textColumns(List<Prospect> all) {
        List<Column> columns = new ArrayList<>();
        if (!about.game().classes().isEmpty()) {
            columns.add(new Column("Class", each -> view.who(each.signal())));
        }
        if (all.stream().anyMatch(each -> !view.state(each.signal()).isEmpty())) {
            columns.add(new Column("Server", each -> view.state(each.signal())));
        }
        if (!view.text(Phrase.SIGNAL_HEADING).isEmpty()) {
            columns.add(new Column(view.text(Phrase.SIGNAL_HEADING), each -> view.place(each.signal())));
        }
        columns.add(new Column(">Join", each -> Words.percent(each.join().doubleValue())));
        if (about.game().hasSpread()) {
            columns.add(new Column(">Best reply", each -> Words.percent(each.bestReply())));
        }
        Times.Scale scale = about.times().scale(Measure.largest(all.stream().mapToDouble(Prospect::stay)));
        columns.add(numbers(scale.heading(">Expected stay"), all, each -> each.stay() * scale.factor(), 7, ENDLESS));
        if (AboutModel.leavesUnserved(about.game())) {
            columns.add(new Column(">Chance of service", each -> Words.percent(each.served())));
        }
        double noise = NOISE
                * (about.worth().doubleValue() + Math.abs(about.game().price().doubleValue()));
        columns.add(numbers(">Gain", all, each -> Math.abs(each.gain()) < noise ? 0 : each.gain(), 5, "-"));
        columns.add(new Column("", each -> each.met() ? "" : "never met"));
        if (exact != null && !exact.isEmpty()) {
            columns.add(new Column(
                    about.times().own().heading("Stay exactly"),
                    each -> fraction(each).orElse("")));
        }
        return columns;
    }

    private static Column numbers(
            String heading, List<Prospect> all, ToDoubleFunction<Prospect> value, int digits, String infinite) {
        double largest = Measure.largest(all.stream().mapToDouble(value));
        return new Column(heading, each -> {
            double number = value.applyAsDouble(each);
            return Double.isFinite(number) ? Words.decimals(number, largest, digits) : infinite;
        });
    }

    /** A long table keeps the rows around each change of the state, the choice, or what is best. */
    private BitSet shown(List<Prospect> all) {
        BitSet shown = new BitSet();
        if (all.size() <= MOST_ROWS || (exact != null && !exact.isEmpty())) {
            shown.set(0, all.size());
            return shown;
        }
        for (int row = 0; row <= all.size() && shown.cardinality() < 2 * MOST_ROWS; row++) {
            if (row == 0 || row == all.size() || !alike(all.get(row - 1), all.get(row))) {
                shown.set(Math.max(0, row - KEPT_BESIDE_A_CHANGE), Math.min(all.size(), row + KEPT_BESIDE_A_CHANGE));
            }
        }
        return shown;
    }

    private boolean alike(Prospect one, Prospect next) {
        return one.signal().situation().equals(next.signal().situation())
                && (one.join().equals(next.join())
                        || (view.hasSpread(one.signal())
                                && Math.abs(one.join().doubleValue()
                                                - next.join().doubleValue())
                                        < SAME_SHARE))
                && one.met() == next.met()
                && (one.gain() > 0) == (next.gain() > 0);
    }

    private Optional<String> fraction(Prospect each) {
        return exact == null
                ? Optional.empty()
                : exact.getOrDefault(each.signal(), Optional.empty()).map(Plain::fraction);
    }

    private Map<String, Object> members(Prospect each) {
        Map<String, Object> members = view.members(each.signal());
        members.put("met", each.met());
        members.put("join", each.join());
        members.put("delay", each.stay());
        if (exact != null) {
            members.put("exactDelay", fraction(each));
        }
        members.put("served", each.served());
        members.put("gain", each.gain());
        if (about.game().hasSpread()) {
            members.put("bestReply", each.bestReply());
        }
        return members;
    }

    @Override
    public void json(Json json) {
        if (prospects == null) {
            json.put("signals", null);
        } else {
            json.objects("signals", prospects, each -> members(each).forEach(json::put));
        }
    }

    @Override
    public List<String> columns() {
        List<String> columns =
                new ArrayList<>(about.game().classes().isEmpty() ? List.of() : List.of("customers", "belief"));
        columns.addAll(List.of(
                "mode", "level", "starting", "seen", "range", "met", "join", "delay", "exactDelay", "served", "gain"));
        if (about.game().hasSpread()) {
            columns.add("bestReply");
        }
        return columns;
    }

    /** Without prospects, one empty row carries the verdict. */
    @Override
    public Stream<List<@Nullable Object>> rows() {
        if (prospects == null || prospects.isEmpty()) {
            return Stream.of(Csv.under(columns(), Map.of()));
        }
        return prospects.stream().map(each -> {
            Map<String, Object> members = members(each);
            members.replaceAll(
                    (key, value) -> key.equals("mode") || key.equals("customers") ? Csv.text(value.toString()) : value);
            return Csv.under(columns(), members);
        });
    }
}
