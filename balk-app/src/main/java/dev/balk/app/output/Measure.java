package dev.balk.app.output;

import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Words;
import dev.balk.measures.ClassMeasures;
import dev.balk.measures.Measures;
import dev.balk.measures.QueueMeasures;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The measures that are single numbers: their keys for programs and their labels for people. */
public enum Measure {
    THROUGHPUT("throughput", "Served", Unit.RATE),
    BALK_FRACTION("balkFraction", "Balk", Unit.SHARE),
    MEAN_IN_SYSTEM("meanInSystem", "In system", Unit.COUNT),
    MEAN_TIME("meanTime", "Mean stay", Unit.TIME),
    BUSY_FRACTION("busyFraction", "Not empty", Unit.SHARE),
    SWITCH_RATE("switchRate", "Switches up", Unit.RATE),
    CUSTOMER_SURPLUS("customerSurplus", "Customer surplus", Unit.RATE),
    REVENUE("revenue", "Revenue", Unit.RATE),
    OPERATING_COST("operatingCost", "Operating cost", Unit.RATE),
    PROFIT("profit", "Profit", Unit.RATE),
    WELFARE("welfare", "Welfare", Unit.RATE),
    ABANDON_FRACTION("abandonFraction", "Unserved", Unit.SHARE),
    MEAN_STOCK("meanStock", "In stock", Unit.COUNT),
    MEAN_WAIT("meanWait", "Mean wait", Unit.TIME),
    WAIT_PROBABILITY("waitProbability", "Have to wait", Unit.SHARE),
    SERVICE_LEVEL("serviceLevel", "Answered", Unit.SHARE),
    OCCUPANCY("occupancy", "Occupancy", Unit.SHARE),
    MEAN_SERVERS("meanServers", "On duty", Unit.COUNT);

    /** The key of the list with the time at each level. */
    public static final String LEVEL_SHARE = "levelShare";

    /** The key of the list with the time in each mode. */
    public static final String MODE_SHARE = "modeShare";

    /** Those that each class of customers has. */
    public static final List<Measure> OF_A_CLASS = List.of(
            THROUGHPUT,
            BALK_FRACTION,
            ABANDON_FRACTION,
            MEAN_IN_SYSTEM,
            MEAN_TIME,
            CUSTOMER_SURPLUS,
            REVENUE,
            MEAN_WAIT,
            WAIT_PROBABILITY,
            SERVICE_LEVEL);

    /** The order in which people are shown them. */
    public static final Comparator<Measure> FOR_PEOPLE = Comparator.comparingInt(Measure::place);

    /** What a measure counts. */
    public enum Unit {
        RATE,
        SHARE,
        COUNT,
        TIME;

        /** A value in a sentence, with its unit. */
        public String words(double value, AboutModel about, int digits) {
            return switch (this) {
                case RATE -> about.rateColumn(Words.number(value, digits));
                case SHARE -> digits <= 3 ? Words.percent(value) : Words.number(100 * value, digits) + "%";
                case COUNT -> Words.number(value, digits);
                case TIME ->
                    Double.isInfinite(value) ? Words.INFINITE : about.times().text(value, digits);
            };
        }
    }

    private final String key;
    private final String label;
    private final Unit unit;

    Measure(String key, String label, Unit unit) {
        this.key = key;
        this.label = label;
        this.unit = unit;
    }

    /** Those that programs are given: all, but the service level only if it was asked for. */
    public static List<Measure> asked(AboutModel about) {
        return Stream.of(values())
                .filter(measure -> measure != SERVICE_LEVEL || about.answeredWithin() != null)
                .toList();
    }

    /** Those that people are shown for a game: all but the ones that are 0 whatever its customers do, or need a reward that it lacks. */
    public static List<Measure> forGame(AboutModel about) {
        Game game = about.game();
        return asked(about).stream()
                .filter(measure -> measure != ABANDON_FRACTION || AboutModel.leavesUnserved(game))
                .filter(measure -> measure != MEAN_STOCK || game.lowestCount() < 0)
                .filter(measure -> measure.ofAnyQueue() || !game.everyoneJoins())
                .filter(measure -> !measure.needsWaits() || !Servers.takeBatches(game))
                .toList();
    }

    /** Whether a period of a day has it too. */
    public boolean ofAnyQueue() {
        return this != CUSTOMER_SURPLUS && this != WELFARE;
    }

    /** Whether a model with batches lacks it. */
    public boolean needsWaits() {
        return this == MEAN_WAIT || this == WAIT_PROBABILITY || this == SERVICE_LEVEL;
    }

    /** Whether it tells of waits or of servers. The CSV columns of these come after all others. */
    public boolean isOfStaffing() {
        return compareTo(MEAN_WAIT) >= 0;
    }

    public Unit unit() {
        return unit;
    }

    public String key() {
        return key;
    }

    /** The label, without a unit. */
    public String label(AboutModel about) {
        BigFraction within = about.answeredWithin();
        return this == SERVICE_LEVEL && within != null ? label + " in " + about.time(within.doubleValue()) : label;
    }

    /** The column for values of up to this size. */
    public Column column(AboutModel about, double largest) {
        return this == MEAN_SERVERS
                ? new Column(label, unit, 1, largest, true)
                : Column.of(label(about), unit, about, largest);
    }

    /** The column for these results. */
    public Column column(AboutModel about, List<? extends QueueMeasures> results) {
        return column(about, largest(results.stream().mapToDouble(each -> shown(each, about))));
    }

    /** The largest size among the values that are finite. */
    public static double largest(DoubleStream values) {
        return values.filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }

    /** The value, or NaN where it does not exist or is past a limit. */
    public double of(QueueMeasures measures, AboutModel about) {
        BigFraction within = about.answeredWithin();
        return switch (this) {
            case THROUGHPUT -> measures.throughput();
            case BALK_FRACTION -> measures.balkFraction();
            case MEAN_IN_SYSTEM -> measures.meanInSystem();
            case MEAN_TIME -> measures.meanTime().orElse(Double.NaN);
            case BUSY_FRACTION -> measures.busyFraction();
            case SWITCH_RATE -> measures.switchRate();
            case CUSTOMER_SURPLUS -> measures instanceof Measures steady ? steady.customerSurplus() : Double.NaN;
            case REVENUE -> measures.revenue();
            case OPERATING_COST -> measures.operatingCost();
            case PROFIT -> measures.profit();
            case WELFARE -> measures instanceof Measures steady ? steady.welfare() : Double.NaN;
            case ABANDON_FRACTION -> measures.abandonFraction();
            case MEAN_STOCK -> measures.meanStock();
            case MEAN_WAIT -> about.withinLimits(key, measures::meanWait);
            case WAIT_PROBABILITY -> about.withinLimits(key, measures::waitProbability);
            case SERVICE_LEVEL ->
                within == null ? Double.NaN : about.withinLimits(key, () -> measures.serviceLevel(within));
            case OCCUPANCY -> measures.occupancy().orElse(Double.NaN);
            case MEAN_SERVERS -> measures.meanServers();
        };
    }

    /** The same for one class. Only the {@link #OF_A_CLASS} exist. */
    public double of(ClassMeasures measures, AboutModel about) {
        BigFraction within = about.answeredWithin();
        return switch (this) {
            case THROUGHPUT -> measures.throughput();
            case BALK_FRACTION -> measures.balkFraction();
            case ABANDON_FRACTION -> measures.abandonFraction();
            case MEAN_IN_SYSTEM -> measures.meanInSystem();
            case MEAN_TIME -> measures.meanTime().orElse(Double.NaN);
            case CUSTOMER_SURPLUS -> measures.customerSurplus();
            case REVENUE -> measures.revenue();
            case MEAN_WAIT -> about.withinLimits(key, measures::meanWait);
            case WAIT_PROBABILITY -> about.withinLimits(key, measures::waitProbability);
            case SERVICE_LEVEL ->
                within == null ? Double.NaN : about.withinLimits(key, () -> measures.serviceLevel(within));
            default -> Double.NaN;
        };
    }

    /** The value, or 0 where it is a difference that is lost in the rounding of its terms or of a mixed threshold. */
    public double shown(QueueMeasures measures, AboutModel about) {
        double value = of(measures, about);
        if (this != CUSTOMER_SURPLUS && this != PROFIT && this != WELFARE) {
            return value;
        }
        double terms = Math.abs(measures.revenue())
                + measures.operatingCost()
                + (measures instanceof Measures steady ? steady.totalWaitingCost() : 0);
        return Math.abs(value) < 1e-10 * terms ? 0 : value;
    }

    /** The label and the text of every measure, and of the time at each of the first levels and modes. */
    public static List<List<String>> listed(Measures measures, AboutModel about, int digits, int mostLevels) {
        List<List<String>> rows = new ArrayList<>();
        for (Measure measure : forGame(about).stream().sorted(FOR_PEOPLE).toList()) {
            double value = measure.shown(measures, about);
            // Where nobody decides, a 0 comes from the model's form and says nothing. Nor does a lone server's number.
            boolean silent = measure == MEAN_SERVERS
                    ? !Servers.vary(about.game()) && Math.round(value) == 1
                    : value == 0 && about.game().everyoneJoins() && !measure.isOfStaffing();
            if (!silent) {
                Column column = measure.column(about, value);
                rows.add(List.of(column.heading(), column.text(value, digits)));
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

    /** People are told of the customers, then of the servers, and then of the money. */
    private int place() {
        return switch (this) {
            case THROUGHPUT, BALK_FRACTION, ABANDON_FRACTION -> 0;
            case SERVICE_LEVEL -> 1;
            case WAIT_PROBABILITY -> 2;
            case MEAN_WAIT -> 3;
            case MEAN_TIME -> 4;
            case MEAN_IN_SYSTEM, MEAN_STOCK -> 5;
            case MEAN_SERVERS -> 6;
            case OCCUPANCY -> 7;
            case BUSY_FRACTION, SWITCH_RATE -> 8;
            case CUSTOMER_SURPLUS, REVENUE, OPERATING_COST, PROFIT, WELFARE -> 9;
        };
    }

    public static String modeLabel(Mode mode) {
        return "Time in mode " + Words.quoted(mode.name());
    }

    public static String levelLabel(int index) {
        return "Time at level " + (index + 1);
    }

    /** The measures worth a column beside these results. */
    public static List<Measure> main(AboutModel about, List<Measures> results) {
        if (about.game().everyoneJoins()) {
            return withoutChoice(about, results);
        }
        List<Measure> main = new ArrayList<>(List.of(THROUGHPUT, BALK_FRACTION, MEAN_TIME, WELFARE));
        if (results.stream().anyMatch(measures -> measures.revenue() != 0 || measures.operatingCost() != 0)) {
            main.add(main.indexOf(WELFARE), PROFIT);
        }
        if (results.stream().anyMatch(measures -> measures.abandonFraction() > 0)) {
            main.add(main.indexOf(MEAN_TIME), ABANDON_FRACTION);
        }
        // Whoever asks for a service level is staffing a queue.
        if (about.answeredWithin() != null) {
            main.addAll(main.indexOf(MEAN_TIME), ofWaits(about));
            main.addAll(main.indexOf(MEAN_TIME) + 1, ofServers(about));
        }
        return main;
    }

    private static List<Measure> ofWaits(AboutModel about) {
        return Stream.of(SERVICE_LEVEL, MEAN_WAIT)
                .filter(forGame(about)::contains)
                .toList();
    }

    private static List<Measure> ofServers(AboutModel about) {
        return Servers.vary(about.game()) ? List.of(MEAN_SERVERS, OCCUPANCY) : List.of(OCCUPANCY);
    }

    private static List<Measure> withoutChoice(AboutModel about, List<Measures> results) {
        Game game = about.game();
        List<Measure> main = new ArrayList<>(List.of(THROUGHPUT));
        if (AboutModel.hasRoom(game)) {
            main.add(BALK_FRACTION);
        }
        if (AboutModel.leavesUnserved(game)) {
            main.add(ABANDON_FRACTION);
        }
        main.addAll(ofWaits(about));
        main.addAll(List.of(MEAN_TIME, MEAN_IN_SYSTEM));
        main.addAll(ofServers(about));
        Stream.of(OPERATING_COST, REVENUE)
                .filter(money -> results.stream()
                        .anyMatch(each -> (money == REVENUE ? each.revenue() : each.operatingCost()) != 0))
                .forEach(main::add);
        return main;
    }

    /**
     * Every total under its key, for JSON and for {@link Csv#under}; none without measures. {@link Breakdown#members} adds those of the
     * classes and beliefs.
     */
    public static Map<String, Object> members(@Nullable QueueMeasures measures, AboutModel about) {
        Map<String, Object> members = new LinkedHashMap<>();
        if (measures != null) {
            for (Measure measure : asked(about)) {
                if (measure.ofAnyQueue() || measures instanceof Measures) {
                    members.put(measure.key, measure.of(measures, about));
                }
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
}
