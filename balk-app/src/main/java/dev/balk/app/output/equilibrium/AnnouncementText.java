package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.KeyWords;
import dev.balk.app.output.Measure;
import dev.balk.app.output.Voice;
import dev.balk.app.output.equilibrium.Announcement.Change;
import dev.balk.app.output.equilibrium.Announcement.Effect;
import dev.balk.app.output.equilibrium.Announcement.Range;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Assumption;
import dev.balk.decision.Objective;
import dev.balk.equilibrium.Coverage;
import dev.balk.equilibrium.OtherSearch;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The answer to "should we announce the policy?", for people. */
final class AnnouncementText {
    private static final int MOST_LISTED = 10;
    private static final int KEPT_AT_EACH_END = 3;
    private static final int DIGITS = 4;

    private final Announcement announcement;
    private final AboutModel about;
    private final String seen;
    private final Voice voice;
    private final OutcomeRows rows;

    /** Takes the words for what customers see, announced or not. */
    AnnouncementText(Announcement announcement, String seen, Voice voice) {
        this.voice = voice;
        this.announcement = announcement;
        this.seen = seen;
        about = announcement.unannounced().about();
        rows = new OutcomeRows(about, announcement.all().toList());
    }

    void write(PrintWriter out) {
        Words.paragraph(
                out,
                "Should the policy be announced? Below, customers see " + seen
                        + ", and an announcement tells them which belief is true.");
        table().write(out);
        Words.paragraph(out, String.join(" ", conclusions()));
        String caveats = caveats();
        if (!caveats.isEmpty()) {
            Words.paragraph(out, caveats);
        }
    }

    String terms() {
        return "An announcement tells customers which belief is true. With it or without, they see " + seen + ".";
    }

    TextTable table() {
        TextTable table = rows.table(List.of("Announced", ">Chance"));
        rows.add(table, List.of("nothing", ""), announcement.unannounced());
        List<Case> known = announcement.known();
        List<String> labels = voice == Voice.PAGE ? inWords() : about.beliefLabels();
        List<BigFraction> chances = about.game().chances();
        for (int i = 0; i < known.size(); i++) {
            if (voice == Voice.COMMAND && known.size() > MOST_LISTED && i == KEPT_AT_EACH_END) {
                table.more(known.size() - 2 * KEPT_AT_EACH_END, "belief", Format.JSON);
                i = known.size() - KEPT_AT_EACH_END;
            }
            rows.add(table, List.of(labels.get(i), Words.percent(chances.get(i).doubleValue())), known.get(i));
        }
        boolean one = announcement
                .expected(Assumption.WORST, Objective.WELFARE)
                .equals(announcement.expected(Assumption.BEST, Objective.WELFARE));
        for (Assumption end : one ? List.of(Assumption.WORST) : List.of(Assumption.values())) {
            announcement
                    .expected(end, Objective.WELFARE)
                    .ifPresent(expected -> table.row(rows.cells(
                            List.of("whichever is true", ""),
                            one ? "expected" : "expected " + Plain.word(end),
                            "",
                            measure -> expected.getOrDefault(measure, Double.NaN))));
        }
        return table;
    }

    private List<String> inWords() {
        return about.model().beliefSets().stream()
                .map(set -> set.isEmpty()
                        ? "the model as written"
                        : set.entrySet().stream()
                                .map(each ->
                                        KeyWords.inSentence(each.getKey(), about.game()) + " is " + each.getValue())
                                .collect(Collectors.joining(", ")))
                .toList();
    }

    /** A sentence for each goal, and first for welfare. */
    List<String> conclusions() {
        List<String> lacking =
                announcement.lacking().stream().map(Object::toString).toList();
        if (announcement.change(Objective.WELFARE).isEmpty()) {
            return List.of("The two cannot be compared, since no lasting outcome was found "
                    + (lacking.isEmpty()
                            ? "without an announcement."
                            : "under " + (lacking.size() == 1 ? "belief " : "beliefs ") + Words.some(lacking) + "."));
        }
        return Stream.of(Objective.WELFARE, Objective.PROFIT, Objective.THROUGHPUT)
                .filter(objective -> rows.shown().contains(Measure.valueOf(objective.name())))
                .map(objective -> sentence(
                        Plain.word(objective), announcement.change(objective).orElseThrow()))
                .toList();
    }

    private String sentence(String goal, Change change) {
        Range without = change.unannounced();
        Range with = change.announced();
        boolean several =
                without.best() - without.worst() > change.noise() || with.best() - with.worst() > change.noise();
        String announcing = voice.say("Announcing", "Announcing which belief is true");
        int digits = digits(change);
        String figures = "it is " + values(with, change.noise(), digits) + " if announced, and "
                + values(without, change.noise(), digits) + " if not.";
        return switch (change.effect()) {
            case SAME -> announcing + " does not change expected " + goal + ".";
            case RAISES, LOWERS ->
                announcing + " " + Plain.word(change.effect()) + " expected " + goal
                        + (several ? ", whichever equilibrium sets in: " : ": ") + figures;
            case DEPENDS ->
                voice.say("For " + goal + " the answer", "Whether announcing the true belief raises " + goal)
                        + " depends on which equilibrium sets in: " + figures;
        };
    }

    /** Enough digits for a small change not to look like none. */
    private static int digits(Change change) {
        double gap = Math.min(
                Math.abs(change.announced().worst() - change.unannounced().best()),
                Math.abs(change.announced().best() - change.unannounced().worst()));
        return change.effect() == Effect.DEPENDS || gap == 0
                ? DIGITS
                : Math.max(
                        DIGITS,
                        (int) Math.ceil(Math.log10(Math.abs(change.unannounced().best()) / gap)) + 1);
    }

    private static String values(Range range, double noise, int digits) {
        String worst = Words.number(range.worst(), digits);
        return range.best() - range.worst() > noise
                ? "between " + worst + " and " + Words.number(range.best(), digits)
                : worst;
    }

    String caveats() {
        if (announcement.complete() || announcement.change(Objective.WELFARE).isEmpty()) {
            return "";
        }
        boolean thresholds = announcement.known().stream()
                .anyMatch(each -> each.about().game().isPlain()
                        && !StrategyView.hasOneShape(each.about().game())
                        && each.solved() != null
                        && each.solved().solution().otherSearch() == OtherSearch.NOT_RUN
                        && each.solved().solution().coverage() != Coverage.ALL);
        return "This rests on the equilibria that were found, and it is not proven that there are no others."
                + (thresholds
                        ? " Once a belief is known, only thresholds were sought."
                                + voice.say(" --any-strategy seeks the other shapes too.", "")
                        : "");
    }
}
