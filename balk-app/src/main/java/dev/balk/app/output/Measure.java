package dev.balk.app.output;

import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Words;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The measures that are single numbers: their keys for programs and their labels for people. */
public enum Measure {
    THROUGHPUT("throughput", "Served", Unit.RATE),
    BALK_FRACTION("balkFraction", "Balk", Unit.SHARE),
    MEAN_IN_SYSTEM("meanInSystem", "In system", Unit.COUNT),
    MEAN_TIME("meanTime", "Mean stay", Unit.TIME),
    BUSY_FRACTION("busyFraction", "Busy", Unit.SHARE),
    SWITCH_RATE("switchRate", "Switches up", Unit.RATE),
    CUSTOMER_SURPLUS("customerSurplus", "Customer surplus", Unit.RATE),
    REVENUE("revenue", "Revenue", Unit.RATE),
    OPERATING_COST("operatingCost", "Operating cost", Unit.RATE),
    PROFIT("profit", "Profit", Unit.RATE),
    WELFARE("welfare", "Welfare", Unit.RATE),
    ABANDON_FRACTION("abandonFraction", "Unserved", Unit.SHARE),
    MEAN_STOCK("meanStock", "In stock", Unit.COUNT);

    /** The key of the list with the time at each level. */
    public static final String LEVEL_SHARE = "levelShare";

    /** The key of the list with the time in each mode. */
    public static final String MODE_SHARE = "modeShare";

    /** Those that each class of customers has. */
    public static final List<Measure> OF_A_CLASS =
            List.of(THROUGHPUT, BALK_FRACTION, ABANDON_FRACTION, MEAN_IN_SYSTEM, MEAN_TIME, CUSTOMER_SURPLUS, REVENUE);

    /** What a measure counts. */
    public enum Unit {
        RATE,
        SHARE,
        COUNT,
        TIME
    }

    private final String key;
    private final String label;
    private final Unit unit;

    Measure(String key, String label, Unit unit) {
        this.key = key;
        this.label = label;
        this.unit = unit;
    }

    /** Those that people are shown for a game: all but the ones that are 0 whatever its customers do, or need a reward that it lacks. */
    public static List<Measure> forGame(Game game) {
        return Stream.of(values())
                .filter(measure -> measure != ABANDON_FRACTION || AboutModel.leavesUnserved(game))
                .filter(measure -> measure != MEAN_STOCK || game.lowestCount() < 0)
                .filter(measure -> (measure != CUSTOMER_SURPLUS && measure != WELFARE) || !game.everyoneJoins())
                .toList();
    }

    public Unit unit() {
        return unit;
    }

    public String key() {
        return key;
    }

    /** The label, with the model's unit of time where one applies. */
    public String label(AboutModel about) {
        return unit == Unit.RATE ? about.rateColumn(label) : unit == Unit.TIME ? about.timeColumn(label) : label;
    }

    /** The value, or NaN where it does not exist. */
    public double of(Measures measures) {
        return switch (this) {
            case THROUGHPUT -> measures.throughput();
            case BALK_FRACTION -> measures.balkFraction();
            case MEAN_IN_SYSTEM -> measures.meanInSystem();
            case MEAN_TIME -> measures.meanTime().orElse(Double.NaN);
            case BUSY_FRACTION -> measures.busyFraction();
            case SWITCH_RATE -> measures.switchRate();
            case CUSTOMER_SURPLUS -> measures.customerSurplus();
            case REVENUE -> measures.revenue();
            case OPERATING_COST -> measures.operatingCost();
            case PROFIT -> measures.profit();
            case WELFARE -> measures.welfare();
            case ABANDON_FRACTION -> measures.abandonFraction();
            case MEAN_STOCK -> measures.meanStock();
        };
    }

    /** The value for one class, or NaN where it does not exist. Only the {@link #OF_A_CLASS} do. */
    public double of(ClassMeasures measures) {
        return switch (this) {
            case THROUGHPUT -> measures.throughput();
            case BALK_FRACTION -> measures.balkFraction();
            case ABANDON_FRACTION -> measures.abandonFraction();
            case MEAN_IN_SYSTEM -> measures.meanInSystem();
            case MEAN_TIME -> measures.meanTime().orElse(Double.NaN);
            case CUSTOMER_SURPLUS -> measures.customerSurplus();
            case REVENUE -> measures.revenue();
            default -> Double.NaN;
        };
    }

    /** The value, or 0 where it is a difference that is lost in the rounding of its terms or of a mixed threshold. */
    public double shown(Measures measures) {
        double terms = Math.abs(measures.revenue()) + measures.operatingCost() + measures.totalWaitingCost();
        boolean difference = this == CUSTOMER_SURPLUS || this == PROFIT || this == WELFARE;
        return difference && Math.abs(of(measures)) < 1e-10 * terms ? 0 : of(measures);
    }

    /** The label and the text of every measure, and of the time at each of the first levels and modes. */
    public static List<List<String>> listed(Measures measures, AboutModel about, int digits, int mostLevels) {
        List<List<String>> rows = new ArrayList<>();
        for (Measure measure : forGame(about.game())) {
            double value = measure.shown(measures);
            // Where nobody decides, a 0 comes from the model's form and says nothing.
            if (value != 0 || !about.game().everyoneJoins()) {
                rows.add(List.of(measure.label(about), measure.text(value, value, digits)));
            }
        }
        List<Double> shares = measures.levelShare();
        for (int level = 0; shares.size() > 1 && level < Math.min(shares.size(), mostLevels); level++) {
            rows.add(List.of(levelLabel(level), Words.percent(shares.get(level))));
        }
        List<Mode> modes = about.game().modes();
        for (int mode = 0; mode < Math.min(modes.size(), mostLevels); mode++) {
            rows.add(List.of(
                    modeLabel(modes.get(mode)),
                    Words.percent(measures.modeShare().get(mode))));
        }
        return rows;
    }

    public static String modeLabel(Mode mode) {
        return "Time in mode " + Words.quoted(mode.name());
    }

    public static String levelLabel(int index) {
        return "Time at level " + (index + 1);
    }

    /** The measures worth a column beside these results. */
    public static List<Measure> main(Game game, List<Measures> results) {
        if (game.everyoneJoins()) {
            return withoutChoice(game, results);
        }
        List<Measure> main = new ArrayList<>(List.of(THROUGHPUT, BALK_FRACTION, MEAN_TIME, WELFARE));
        if (results.stream().anyMatch(measures -> measures.revenue() != 0 || measures.operatingCost() != 0)) {
            main.add(main.indexOf(WELFARE), PROFIT);
        }
        if (results.stream().anyMatch(measures -> measures.abandonFraction() > 0)) {
            main.add(main.indexOf(MEAN_TIME), ABANDON_FRACTION);
        }
        return main;
    }

    private static List<Measure> withoutChoice(Game game, List<Measures> results) {
        List<Measure> main = new ArrayList<>(List.of(THROUGHPUT));
        if (game.versions().stream().anyMatch(version -> version.room().isPresent())) {
            main.add(BALK_FRACTION);
        }
        if (AboutModel.leavesUnserved(game)) {
            main.add(ABANDON_FRACTION);
        }
        main.addAll(List.of(MEAN_IN_SYSTEM, MEAN_TIME));
        Stream.of(OPERATING_COST, REVENUE)
                .filter(money -> money.largest(results) > 0)
                .forEach(main::add);
        return main;
    }

    /** The largest size among these results. */
    public double largest(List<Measures> results) {
        return results.stream()
                .mapToDouble(this::shown)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** A value for people, in a column whose largest value is given. */
    public String text(double value, double largest, int digits) {
        return Double.isNaN(value)
                ? "-"
                : unit == Unit.SHARE ? Words.percent(value) : Words.decimals(value, largest, digits);
    }

    /** Every total under its key; none without measures. {@link Breakdown#members} adds those of the classes and beliefs. */
    public static Map<String, Object> members(@Nullable Measures measures) {
        Map<String, Object> members = new LinkedHashMap<>();
        if (measures != null) {
            for (Measure measure : values()) {
                members.put(measure.key, measure.of(measures));
            }
            members.put(LEVEL_SHARE, measures.levelShare());
            members.put(MODE_SHARE, measures.modeShare());
        }
        return members;
    }

    /** The CSV columns that every model has, for one with this many levels. */
    public static List<String> columns(int levels) {
        List<String> columns = new ArrayList<>();
        EnumSet.range(THROUGHPUT, WELFARE).forEach(measure -> columns.add(measure.key));
        IntStream.rangeClosed(1, levels).forEach(level -> columns.add(LEVEL_SHARE + "." + level));
        return columns;
    }

    /** The further columns of a model that is not plain, for one with this many modes. */
    public static List<String> serverColumns(int modes) {
        List<String> columns = new ArrayList<>(List.of(ABANDON_FRACTION.key, MEAN_STOCK.key));
        IntStream.rangeClosed(1, modes).forEach(mode -> columns.add(MODE_SHARE + "." + mode));
        return columns;
    }

    /** The cells under the columns of a model without levels, empty without measures. */
    public static List<@Nullable Object> cells(@Nullable Measures measures) {
        return Csv.under(columns(0), members(measures));
    }
}
