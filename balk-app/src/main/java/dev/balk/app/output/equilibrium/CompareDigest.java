package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Digest;
import dev.balk.app.output.Digest.Figure;
import dev.balk.app.output.Digest.Titled;
import dev.balk.app.output.Measure;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Objective;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What to tell customers, and whether to announce the policy, for the page. */
public final class CompareDigest {
    private static final int DIGITS = 4;
    private static final String WELFARE =
            "Welfare is what being served is worth to customers, less the cost of their time and of the"
                    + " service. Where it is a range, customers can settle in several ways.";

    private CompareDigest() {}

    /** Some customers of the model must decide. */
    public static Digest of(CompareReport report) {
        CompareText text = new CompareText(report.about(), report.cases(), report::seen);
        List<String> verdicts = text.verdicts();
        List<Figure> figures = figures(report);
        List<Titled> tables = new ArrayList<>(List.of(new Titled("What customers see", text.table())));
        List<String> notes = new ArrayList<>(text.notes());
        List<String> cautions = new ArrayList<>(List.of(ShortPatience.of(report.about())));
        Announcement announcement = report.announcement();
        if (announcement != null) {
            AnnouncementText announced =
                    new AnnouncementText(announcement, report.seen(announcement.unannounced()), Voice.PAGE);
            verdicts = Stream.concat(announced.conclusions().stream(), verdicts.stream())
                    .toList();
            figures = figures(report.about(), announcement).toList();
            tables.add(0, new Titled("Whether the policy is announced", announced.table()));
            notes.add(0, announced.terms());
            cautions.add(announced.caveats());
        }
        if (report.undecided()) {
            cautions.add(
                    "A near tie stayed undecided, or a search fell short, so equilibria may be missing and the answer could differ.");
        }
        report.cases().stream()
                .filter(each -> each.outcomes().isEmpty())
                .forEach(each -> cautions.add(
                        "The case in which customers see " + report.seen(each) + " is left out of the answer, since "
                                + (each.solved() == null
                                        ? "it was not solved: " + each.refusal()
                                        : "no lasting outcome was found.")));
        notes.add(0, WELFARE);
        notes.add(0, verdicts.stream().skip(1).collect(Collectors.joining(" ")));
        return new Digest(
                verdicts.isEmpty() ? "No lasting outcome was found, whatever customers see." : verdicts.get(0),
                figures,
                cautions,
                notes,
                tables);
    }

    private static List<Figure> figures(CompareReport report) {
        AboutModel about = report.about();
        return report.cases().stream()
                .filter(each -> !each.outcomes().isEmpty())
                .map(each -> {
                    DoubleSummaryStatistics welfare = each.outcomes().stream()
                            .mapToDouble(outcome -> Measure.WELFARE.shown(outcome.measures(), about))
                            .summaryStatistics();
                    return new Figure(
                            "Welfare if they see " + report.seen(each),
                            range(about, welfare.getMin(), welfare.getMax()),
                            CompareReport.told(each.about().game()).equals(CompareReport.told(about.game()))
                                    ? "as now"
                                    : "");
                })
                .toList();
    }

    private static Stream<Figure> figures(AboutModel about, Announcement announcement) {
        return announcement.change(Objective.WELFARE).stream()
                .flatMap(change -> Stream.of(
                        new Figure(
                                "Welfare if announced",
                                range(
                                        about,
                                        change.announced().worst(),
                                        change.announced().best()),
                                ""),
                        new Figure(
                                "Welfare if not",
                                range(
                                        about,
                                        change.unannounced().worst(),
                                        change.unannounced().best()),
                                "as now")));
    }

    private static String range(AboutModel about, double worst, double best) {
        return about.rateColumn(Stream.of(worst, best)
                .map(value -> Words.number(value, DIGITS))
                .distinct()
                .collect(Collectors.joining(" to ")));
    }
}
