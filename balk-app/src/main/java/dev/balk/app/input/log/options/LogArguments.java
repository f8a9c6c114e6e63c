package dev.balk.app.input.log.options;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Unit;
import dev.balk.app.input.log.LogRequest;
import dev.balk.app.input.log.columns.LogOptions;
import dev.balk.app.input.log.columns.Role;
import dev.balk.app.input.log.columns.RowRules;
import dev.balk.app.input.log.columns.RowRules.Assurances;
import dev.balk.app.input.log.columns.RowRules.Blank;
import dev.balk.app.input.log.columns.RowRules.MissingStart;
import dev.balk.app.input.log.columns.RowRules.MissingWait;
import dev.balk.app.input.log.columns.RowRules.Repeats;
import dev.balk.app.input.log.columns.RowRules.Zero;
import dev.balk.app.input.log.exports.ShapeOptions.Shape;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DayRollover;
import dev.balk.app.input.time.Decimals;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read a log. */
public final class LogArguments {
    @Option(names = "--arrival", paramLabel = "COL", description = "When the customer came. COL is a name or a number.")
    private @Nullable String arrival;

    @Option(names = "--start", paramLabel = "COL", description = "When service started. 'none' ignores a column.")
    private @Nullable String start;

    @Option(names = "--departure", paramLabel = "COL", description = "When the customer left.")
    private @Nullable String departure;

    @Option(names = "--hung-up-at", paramLabel = "COL", description = "When one who was not served left the queue.")
    private @Nullable String gaveUp;

    @Option(names = "--wait", paramLabel = "COL", description = "How long the customer waited.")
    private @Nullable String waited;

    @Option(names = "--service", paramLabel = "COL", description = "How long the service took.")
    private @Nullable String service;

    @Option(names = "--stay", paramLabel = "COL", description = "How long the customer was there in all.")
    private @Nullable String stay;

    @Option(names = "--balked", paramLabel = "COL", description = "Yes or 1 for one who did not join.")
    private @Nullable String balked;

    @Option(names = "--hung-up", paramLabel = "COL", description = "Yes or 1 for one who joined and left unserved.")
    private @Nullable String hungUp;

    @Option(names = "--outcome", paramLabel = "COL", description = "A word such as served, balked or abandoned.")
    private @Nullable String outcome;

    @Option(names = "--date", paramLabel = "COL", description = "The date, or the day's label, beside times of day.")
    private @Nullable String date;

    @Option(names = "--sheet", paramLabel = "NAME", description = "A sheet to read. Default: all with these columns.")
    private List<String> sheets = new ArrayList<>();

    @Option(names = "--where", paramLabel = "COL=VALUE", description = "Uses only the rows with this value.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd, for dates like 01/02/03.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, for numbers like 1,234.")
    private Decimals.@Nullable Mark decimal;

    @Option(names = "--unit", paramLabel = "UNIT", description = "s, min or h, for numbers whose header names no unit.")
    private @Nullable String unit;

    @Option(names = "--times", paramLabel = "KIND", description = "clock or numbers, for arrivals like 9.30 or 930.")
    private LogOptions.@Nullable Times times;

    @Option(names = "--days", paramLabel = "DAYS", description = "one or many, for times of day that start over.")
    private DayRollover.@Nullable Days days;

    @Option(names = "--zone", paramLabel = "ZONE", description = "Such as Europe/Berlin, for times in UTC.")
    private @Nullable String zone;

    @Option(names = "--encoding", paramLabel = "NAME", description = "A code page, such as windows-1251 or Shift_JIS.")
    private @Nullable String encoding;

    @Option(names = "--blank-is", paramLabel = "WHAT", description = "balk, hangup or unknown, for an arrival alone.")
    private @Nullable Blank blank;

    @Option(names = "--blank-is-balk", description = "The same as --blank-is balk.")
    private boolean blankIsBalk;

    @Option(names = "--zero-is", paramLabel = "WHAT", description = "served, balk, hangup or skip, for a service of 0.")
    private @Nullable Zero zero;

    @Option(names = "--missing-wait", paramLabel = "WAIT", description = "zero or unknown, for no arrival or no wait.")
    private @Nullable MissingWait missingWait;

    @Option(names = "--missing-start", paramLabel = "WHAT", description = "hangup, served or arrival, for no start.")
    private @Nullable MissingStart missingStart;

    @Option(names = "--early-start", paramLabel = "WAIT", description = "zero or unknown, for a start before arrival.")
    private @Nullable EarlyStart earlyStart;

    @Option(names = "--repeats", paramLabel = "WHAT", description = "keep, skip or times, for rows that are alike.")
    private @Nullable Repeats repeats;

    @Option(names = "--accept-skipped", description = "Fits though a fifth of the rows or more cannot be used.")
    private boolean acceptSkipped;

    @Option(names = "--arrivals-only", description = "Fits the demand alone, and reads no other times.")
    private boolean arrivalsOnly;

    enum EarlyStart {
        ZERO,
        UNKNOWN
    }

    @Mixin
    private ShapeArguments shape = new ShapeArguments();

    @Mixin
    private TotalsArguments totals = new TotalsArguments();

    public LogRequest request() {
        return new LogRequest(options(), shape.options(), totals.options());
    }

    private LogOptions options() {
        Map<Role, String> columns = new EnumMap<>(Role.class);
        put(columns, Role.ARRIVAL, arrival);
        put(columns, Role.START, start);
        put(columns, Role.DEPARTURE, departure);
        put(columns, Role.HUNG_UP_AT, gaveUp);
        put(columns, Role.WAIT, waited);
        put(columns, Role.SERVICE, service);
        put(columns, Role.STAY, stay);
        put(columns, Role.BALKED, balked);
        put(columns, Role.HUNG_UP, hungUp);
        put(columns, Role.OUTCOME, outcome);
        put(columns, Role.DATE, date);
        return new LogOptions(
                columns, sheets, where, dateOrder, decimal, unit(), times, days, zone(), charset(), rules());
    }

    private RowRules rules() {
        if (blankIsBalk && blank != null && blank != Blank.BALK) {
            throw new BadInput("--blank-is-balk and --blank-is disagree. Give one of them.");
        }
        Double clockError = null;
        if (earlyStart != null) {
            clockError = earlyStart == EarlyStart.ZERO ? Double.POSITIVE_INFINITY : 0;
        }
        return new RowRules(
                blankIsBalk ? Blank.BALK : blank,
                zero,
                missingWait,
                missingStart,
                repeats,
                clockError,
                shape.options().id(),
                new Assurances(shape.options().shape() == Shape.CUSTOMERS, arrivalsOnly, acceptSkipped));
    }

    private static void put(Map<Role, String> columns, Role role, @Nullable String name) {
        if (name != null) {
            columns.put(role, name);
        }
    }

    private @Nullable Unit unit() {
        Unit named = unit == null ? null : Unit.named(unit);
        if (unit != null && named == null) {
            throw new BadInput("--unit is " + Echo.value(unit) + ": it is not a unit of time. " + Unit.CHOICE);
        }
        return named;
    }

    private @Nullable ZoneId zone() {
        if (zone == null) {
            return null;
        }
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException unknown) {
            throw new BadInput("--zone is " + Echo.value(zone)
                    + ": there is no such zone. Give one such as Europe/Berlin, America/New_York or +05:30.");
        }
    }

    private @Nullable Charset charset() {
        if (encoding == null) {
            return null;
        }
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException unknown) {
            throw new BadInput("--encoding is " + Echo.value(encoding)
                    + ": there is no such encoding. Give one such as windows-1251, GBK or Shift_JIS.");
        }
    }
}
