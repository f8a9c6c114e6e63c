package dev.balk.app.input.log.totals;

import dev.balk.app.input.TimeBase;
import dev.balk.app.input.Unit;
import dev.balk.app.input.periods.ColumnName;
import dev.balk.app.input.periods.Heading;
import dev.balk.app.input.periods.Heading.Holds;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a report's column says that it holds. {@link Heading} knows the names for times of day, demand,
 * handling and staff. This adds those for what became of the demand.
 *
 * @param heading with the unit that the name has
 * @param rank of several columns for one measure, the highest is taken
 */
record Meaning(Heading heading, @Nullable Measure measure, Basis basis, int rank) {
    static final int PLAIN = 2;

    private static final Set<String> MEANS =
            words("avg average mean av ave asa aht att awt moyenne promedio mittlere dmt tmo");
    private static final Set<String> TOTALS = words("total totals tot sum cumulated");
    private static final Set<String> SHARES = words("% pct percent percentage perc rate ratio share");
    private static final Set<String> LENGTHS = words("time times duration length dur");
    private static final Set<String> FILLERS = words(
            "of the no nr number num n in per to by for on at before count calls call contacts contact interactions"
                    + " customers customer patients tickets chats requests interval period inbound incoming voice anzahl"
                    + " anrufe llamadas appels");
    private static final Set<String> OTHERS = words(
            "max maximum min minimum longest shortest peak median target goal threshold within after under over short"
                    + " sl sla outbound outgoing extn ivr callback required needed cumulative");
    private static final Set<String> FORECASTS = words("forecast forecasted fcst predicted projected expected planned");

    private static final String ANSWER =
            "(?:answer(?:ed|s)?|ans|handled|served|accepted|connected|completed|acd|nch|angenommene?|atendidas|traites)";
    private static final String ABANDON = "(?:aban(?:d|don(?:ed|s|ment|ments|adas|nes)?)?|abn|abd|aba|h[au]ngups?"
            + "|reneged|lost|missed|unanswered|dropped|aufgelegte?|verlorene?)";
    private static final String WAIT = "(?:queue|queued|queuing|queueing|wait(?:ing)?|delay|wartezeit|espera|attente)";

    private record Rule(Measure measure, int rank, Pattern name) {
        Rule(Measure measure, int rank, String name) {
            this(measure, rank, Pattern.compile(name));
        }
    }

    private static final List<Rule> TIMES = List.of(
            new Rule(
                    Measure.SPEED_OF_ANSWER,
                    PLAIN,
                    "asa|(?:speed|" + WAIT + ")*" + ANSWER + "(?<!acd|handled|connected)(?:speed|" + WAIT + ")*"),
            new Rule(Measure.WAIT_OF_ABANDONED, PLAIN, WAIT + "*" + ABANDON + WAIT + "*"),
            new Rule(Measure.WAIT, PLAIN, "awt|" + WAIT + "+"),
            new Rule(Measure.HANDLING, PLAIN, "aht|handle|handling|service"),
            new Rule(
                    Measure.TALK,
                    PLAIN,
                    "att|(?:acd|agent)?(?:talk|talking|interaction|conversation)|acd|gesprachszeit"),
            new Rule(Measure.HOLD, PLAIN, "(?:acd)?(?:hold|held)"),
            new Rule(Measure.WRAP_UP, PLAIN, "acw|wrap(?:up)?|(?:after)?work|nachbearbeitung(?:szeit)?"),
            new Rule(Measure.STAFFED_TIME, PLAIN, "(?:agents?)?(?:staff(?:ed)?|online|logged(?:on)?|log[io]n)"));
    private static final List<Rule> NUMBERS = List.of(
            new Rule(Measure.OFFERED, PLAIN + 1, "(?:acd|actual)?(?:offer(?:ed)?|presented|nco|angebotene?|ofrecidas)"),
            new Rule(Measure.OFFERED, PLAIN, "entered|arrived|actuals?(?:volume)?"),
            new Rule(Measure.OFFERED, 1, "queued|created"),
            new Rule(Measure.ANSWERED, PLAIN, "(?:acd)?" + ANSWER),
            new Rule(Measure.ANSWERED, 1, "handle"),
            new Rule(Measure.ABANDONED, PLAIN, "(?:acd)?(?=ab|h|r)" + ABANDON + "(?:queue)?"),
            new Rule(Measure.ABANDONED, 1, ABANDON),
            new Rule(Measure.HELD, PLAIN, "held|hold"));

    /**
     * Reads the name of the column at an index.
     *
     * @param below the unit in a row below the header
     * @param clock whether its cells have colons
     */
    static Meaning of(int index, String written, @Nullable Unit below, boolean clock) {
        String name = written.replaceAll("(?i)after[ _-]?(?:call|contact)[ _-]?work", "acw");
        ColumnName parts = ColumnName.of(name.replace("%", " % "));
        Heading plain = Heading.of(index, written);
        // As in Call - Hour.
        Holds when = plain.holds() == Holds.NOTHING && written.contains(" - ")
                ? Heading.of(index, written.substring(written.lastIndexOf(" - ") + 3))
                        .holds()
                : plain.holds();
        List<String> words = new ArrayList<>(parts.words());
        TimeBase unit = parts.unit();
        // As in avg_wait_sec.
        Unit last = words.size() > 1 ? Unit.named(words.get(words.size() - 1)) : null;
        if (unit == null && last != null) {
            unit = new TimeBase(last);
            words.remove(words.size() - 1);
        }
        if (unit == null && below != null && !name.matches("(?i).*(?:min|max).*")) {
            unit = new TimeBase(below);
        }
        Heading heading = new Heading(index, written, plain.holds(), plain.sure(), unit);
        Basis basis = any(words, MEANS) ? Basis.MEAN : any(words, TOTALS) ? Basis.TOTAL : Basis.UNSAID;
        Meaning unknown = new Meaning(heading, null, basis, 0);
        return switch (when) {
            case START -> unknown.as(Measure.PERIOD, plain.sure() ? PLAIN : 1);
            case END -> unknown.as(Measure.END, PLAIN);
            case DAY -> unknown.as(Measure.DATE, PLAIN);
            default -> any(words, OTHERS) ? unknown : unknown.byWords(words, plain, clock);
        };
    }

    private Meaning byWords(List<String> words, Heading plain, boolean clock) {
        String core = String.join(
                "",
                words.stream()
                        .filter(word -> !FILLERS.contains(word) && !LENGTHS.contains(word) && !SHARES.contains(word))
                        .filter(word ->
                                !TOTALS.contains(word) && (!MEANS.contains(word) || word.matches("asa|a[htw]t")))
                        .toList());
        if (any(words, SHARES) && plain.holds() != Holds.DEMAND) {
            return core.matches(ABANDON) && !any(words, LENGTHS) ? as(Measure.SHARE_ABANDONED, PLAIN) : this;
        }
        boolean rate = heading.unit() != null && heading.name().matches("(?i).*(?:per|/).*") && !any(words, LENGTHS);
        boolean time = !rate
                && (any(words, LENGTHS)
                        || basis == Basis.MEAN
                        || heading.unit() != null
                        || clock
                        || core.matches("wait|talk|acw|wrap(?:up)?|.*zeit|speed.*")
                        || (core.matches("handle|hold") && basis == Basis.TOTAL));
        // A mean number in the queue is no time.
        boolean length = core.equals("queue") && !words.contains("time") && heading.unit() == null && !clock;
        for (Rule rule : time ? TIMES : NUMBERS) {
            boolean staff = rule.measure == Measure.STAFFED_TIME && basis == Basis.MEAN;
            if (!length && !staff && rule.name.matcher(core).matches()) {
                // Contacts handled may include those that the agents made.
                boolean inward = rule.measure == Measure.ANSWERED && words.contains("incoming");
                return as(rule.measure, rule.rank + (inward ? 1 : 0));
            }
        }
        int rank = plain.sure() && !any(words, FORECASTS) ? PLAIN : 0;
        return switch (plain.holds()) {
            case DEMAND -> new Meaning(plain, Measure.OFFERED, basis, rank);
            case HANDLING -> as(Measure.HANDLING, Math.min(1, rank));
            case SERVERS -> as(Measure.AGENTS, any(words, words("scheduled available")) ? Math.min(1, rank) : rank);
            default -> this;
        };
    }

    private Meaning as(Measure other, int otherRank) {
        return new Meaning(heading, other, basis, otherRank);
    }

    private static boolean any(List<String> words, Set<String> among) {
        return words.stream().anyMatch(among::contains);
    }

    private static Set<String> words(String all) {
        return Set.of(all.split(" ", -1));
    }
}
