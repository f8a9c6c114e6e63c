package dev.balk.app.input.periods;

import dev.balk.app.input.Dimension;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.model.ModelFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table of periods, and what its name says that it holds.
 *
 * @param sure false if the name has other words too, so that a plainer name goes first
 * @param unit that of its times or rates, if the name has one. For a time like 4:30 it is that of the first part.
 */
public record Heading(
        int index,
        String name,
        Holds holds,
        boolean sure,
        @Nullable TimeBase unit) {
    /** What a column can hold. */
    public enum Holds {
        DAY,
        START,
        END,
        DEMAND,
        /** The demand of the day that the column is named after. */
        ONE_DAY,
        HANDLING,
        SERVERS,
        KEY,
        NOTHING
    }

    private static final Set<String> FILLERS = words(
            "of the no nr number num in per each for a an at by avg average mean expected predicted projected planned"
                    + " estimated local utc hhmm anzahl de");
    private static final Set<String> OF_A_ROW = words("interval period slot");
    private static final Set<String> DAYS =
            words("day date weekday dayname dayweek dow datum tag wochentag jour fecha dia data dag");
    private static final Set<String> STARTS =
            words("from start starts starting begin begins beginning opens von beginn debut desde inicio van");
    private static final Set<String> ENDS = words("to end ends ending until till finish bis ende fin hasta tot");
    private static final Set<String> CLOCKS = words(
            "time times hour hours half quarter halfhour timeslot timestamp datetime ds clock uhrzeit zeit intervall"
                    + " heure hora intervalo tijd");
    private static final Set<String> DEMANDS = words(
            "calls volume volumes vol offered contacts forecast forecasted fcst arrivals demand requests req reqs patients visits"
                    + " visitors tickets chats transactions inbound incoming received nco count rate lambda rps qps rpm cph"
                    + " anrufe anrufvolumen appels llamadas chamadas chiamate");
    private static final Set<String> BESIDE_DEMAND = words("call contact arrival request customers total hourly");
    private static final Set<String> RATES = words("rate lambda");
    private static final Set<String> HANDLINGS =
            words("aht handle handling handletime handlingtime servicetime serviceduration callduration calllength"
                    + " consultationtime consultationlength consultationduration appointmentduration treatmenttime"
                    + " appointmentlength visitlength visitduration processingtime bearbeitungszeit dmt tmo");
    /** These name a time only with a unit beside them. Their plurals are counts. */
    private static final Set<String> SERVICES = words("consultation consult appointment treatment");

    private static final Set<String> STAFF = words(
            "agents agent servers staff staffed staffing fte ftes headcount heads advisors operators doctors instances"
                    + " replicas workers scheduled agenten mitarbeiter agentes");
    private static final Set<String> BESIDE_STAFF = words("on duty available total");
    /** Words for what became of the demand, or for something worked out from it. */
    private static final Set<String> OUTCOMES = words(
            "% pct percent answered handled served abandoned abandon abandonment abandons lost missed dropped outbound"
                    + " queued waiting error errors accuracy variance diff difference delta gap cumulative cost costs"
                    + " occupancy utilization utilisation shrinkage service answer id name share max min peak ratio");
    /** Keys that are also ordinary names of columns, and count only as a model file spells them. */
    private static final Set<String> COMMON_WORDS =
            words("room stock price information service customers modes switches beliefs");

    public static Heading of(int index, String name) {
        ColumnName parts = ColumnName.of(name);
        TimeBase stated = parts.unit();
        String path = path(name);
        String folded = Spelling.fold(path);
        if (folded.matches("service(?:\\.1)?\\.(?:servers|servicetime)")) {
            return new Heading(index, name, folded.endsWith("servers") ? Holds.SERVERS : Holds.HANDLING, true, stated);
        }
        boolean common = COMMON_WORDS.contains(folded) && !path.equals(folded);
        if (!common
                && !folded.equals("arrivalrate")
                && ModelFile.dimensionOf(path).isPresent()) {
            return new Heading(index, name, Holds.KEY, true, stated);
        }
        if (Days.isOne(name)) {
            return new Heading(index, name, Holds.ONE_DAY, true, null);
        }
        List<String> words = new ArrayList<>(parts.words());
        words.removeAll(FILLERS);
        Holds when = when(words);
        if (when != Holds.NOTHING) {
            return new Heading(
                    index, name, when, when != Holds.START || words.stream().anyMatch(STARTS::contains), null);
        }
        words.removeAll(OF_A_ROW);
        // As in aht_sec or callsPerHour.
        Unit last = words.size() > 1 ? Unit.named(words.get(words.size() - 1)) : null;
        if (last == null || stated != null) {
            return amount(index, name, words, stated);
        }
        Heading heading = amount(index, name, words.subList(0, words.size() - 1), new TimeBase(last));
        return heading.holds == Holds.HANDLING || (heading.holds == Holds.DEMAND && name.matches("(?i).*per.*"))
                ? heading
                : new Heading(index, name, Holds.NOTHING, false, null);
    }

    private static Holds when(List<String> words) {
        if (DAYS.contains(String.join("", words))) {
            return Holds.DAY;
        }
        if (words.size() == 2 && words.contains("date") && words.stream().noneMatch(CLOCKS::contains)) {
            return words.stream().anyMatch(word -> STARTS.contains(word) || OF_A_ROW.contains(word))
                    ? Holds.DAY
                    : Holds.NOTHING;
        }
        boolean onlyTime = words.stream()
                .allMatch(word -> CLOCKS.contains(word)
                        || OF_A_ROW.contains(word)
                        || STARTS.contains(word)
                        || ENDS.contains(word)
                        || word.matches("date|day|and|min|minutes?|\\d++(?:min)?"));
        boolean timed = words.stream().anyMatch(word -> CLOCKS.contains(word) || OF_A_ROW.contains(word));
        boolean starts = words.stream().anyMatch(STARTS::contains);
        if (!onlyTime) {
            return Holds.NOTHING;
        }
        return !starts && words.stream().anyMatch(ENDS::contains)
                ? Holds.END
                : starts || timed ? Holds.START : Holds.NOTHING;
    }

    private static Heading amount(int index, String name, List<String> words, @Nullable TimeBase unit) {
        String joined = String.join("", words);
        boolean outcome = words.stream().anyMatch(OUTCOMES::contains);
        if (HANDLINGS.contains(joined) || (unit != null && SERVICES.contains(joined))) {
            return new Heading(index, name, Holds.HANDLING, true, unit);
        }
        if (words.stream().anyMatch(HANDLINGS::contains)) {
            // A total is the work of all calls, not of one.
            return new Heading(
                    index, name, outcome || words.contains("total") ? Holds.NOTHING : Holds.HANDLING, false, unit);
        }
        boolean demand = words.stream().anyMatch(DEMANDS::contains) || joined.matches("customers|arrivalrate");
        // Agents may be forecast, and visits scheduled.
        boolean counted = words.stream().anyMatch(word -> DEMANDS.contains(word) && !word.matches("fore.*|fcst|count"));
        boolean staff = words.stream().anyMatch(word -> STAFF.contains(word) && !(counted && word.equals("scheduled")));
        boolean timed = words.stream().anyMatch(word -> word.matches("time|duration|length|wait"));
        if (outcome || timed || (!demand && !staff)) {
            return new Heading(index, name, Holds.NOTHING, false, null);
        }
        if (staff) {
            // Calls per agent and a plan's mean number on duty are results, and not a roster.
            boolean result = counted || unit != null || name.equals("meanServers");
            boolean sure = words.stream().allMatch(word -> STAFF.contains(word) || BESIDE_STAFF.contains(word));
            return new Heading(index, name, result ? Holds.NOTHING : Holds.SERVERS, sure, null);
        }
        boolean sure = joined.equals("arrivalrate")
                || words.stream().allMatch(word -> DEMANDS.contains(word) || BESIDE_DEMAND.contains(word));
        // Many things have a rate or a count.
        boolean vague = !sure && words.stream().filter(DEMANDS::contains).allMatch(word -> word.matches("rate|count"));
        return new Heading(
                index, name, vague ? Holds.NOTHING : Holds.DEMAND, sure, unit == null ? implied(words) : unit);
    }

    private static @Nullable TimeBase implied(List<String> words) {
        for (String word : words) {
            Unit unit = switch (word) {
                case "rps", "qps" -> Unit.SECOND;
                case "rpm" -> Unit.MINUTE;
                case "cph", "hourly" -> Unit.HOUR;
                default -> null;
            };
            if (unit != null) {
                return new TimeBase(unit);
            }
        }
        return null;
    }

    /** Whether the name calls its numbers rates, though it may not say for how long. */
    boolean isRate() {
        String folded = Spelling.fold(name);
        return unit != null || RATES.stream().anyMatch(folded::contains);
    }

    /** The key of the model that it is named after. */
    String path() {
        return path(name);
    }

    private static String path(String name) {
        return name.replaceFirst("[(\\[].*", "").strip();
    }

    Dimension dimension() {
        return ModelFile.dimensionOf(path()).orElse(Dimension.NONE);
    }

    /** This column as one that holds something else. */
    public Heading as(Holds other) {
        return new Heading(index, name, other, sure, unit);
    }

    /** What a message about one of its cells calls it. */
    public String key() {
        return name.isEmpty() ? "column " + (index + 1) : name;
    }

    @Override
    public String toString() {
        return name.isEmpty() ? key() : Refusals.quoted(name);
    }

    private static Set<String> words(String all) {
        return Set.of(all.split(" ", -1));
    }
}
