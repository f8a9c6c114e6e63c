package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Measure;
import dev.balk.app.output.ShortPatience;
import dev.balk.app.output.UnusedLevel;
import dev.balk.app.output.equilibrium.CoverageText;
import dev.balk.app.output.format.Plain;
import dev.balk.app.output.format.TextTable;
import dev.balk.app.output.format.Words;
import dev.balk.app.output.strategy.StrategyView;
import dev.balk.decision.Assumption;
import dev.balk.decision.Outcome;
import dev.balk.decision.ProfitMaximum;
import dev.balk.decision.SocialOptimum;
import dev.balk.measures.Measures;
import dev.balk.model.Rationals;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The best prices, for people. */
public final class PriceText {
    private final PriceReport report;
    private final AboutModel about;
    private final StrategyView view;
    private final WelfareText welfare;

    public PriceText(PriceReport report) {
        this.report = report;
        about = report.about();
        view = about.view();
        welfare = new WelfareText(report, view);
    }

    void write(PrintWriter out) {
        about.heading(out);
        Words.wrapped(out, scope());
        table().write(out);
        paragraphs().forEach(paragraph -> Words.paragraph(out, paragraph));
    }

    /** What the prices are in, and whom they are for. */
    public String scope() {
        return Stream.of(money(), PriceScope.of(about.game()), ShortPatience.of(about))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** The most profitable price in one sentence. */
    public String headline() {
        Outcome safe = report.maximum().safe().orElseThrow();
        return PriceScope.turnsAllAway(safe)
                ? Words.capitalized(advice(report.maximum())).strip()
                : "Charge " + price(safe.game().price()) + " for the most profit"
                        + (report.maximum().exact() ? "" : " that was found") + ", which is "
                        + about.rateColumn(Words.number(safe.measures().profit(), 4)) + ".";
    }

    /** What follows the table. */
    public List<String> paragraphs() {
        String unused = UnusedLevel.of(
                about, report.now().stream().map(Outcome::measures).toList());
        String numerical = numerical();
        return Stream.of(
                        Legend.of(Stream.concat(outcomes().stream(), report.secondBest().stream()))
                                .orElse(""),
                        welfare.society(),
                        operator(),
                        unused.isEmpty() ? "" : "This holds at the model's own price. " + unused,
                        PriceScope.ofOneClass(about.game()),
                        numerical.isEmpty()
                                ? ""
                                : numerical + " found numerically, not exactly: a peak that is narrower than the"
                                        + " search's steps could have been missed.",
                        CoverageText.weighed(report.shapes(), view),
                        report.undecided() ? CoverageText.DOUBT : "")
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    private String money() {
        DoubleSummaryStatistics costs = about.game().versions().stream()
                .flatMap(version -> version.customers().stream())
                .mapToDouble(each -> each.waitingCost().doubleValue())
                .summaryStatistics();
        return "Waiting costs each customer "
                + (costs.getMin() < costs.getMax() ? Words.number(costs.getMin()) + " to " : "")
                + about.rateColumn(Words.number(costs.getMax()))
                + (about.model().timeUnit().isEmpty() ? " for each unit of time" : "")
                + ", and prices are in the same money.";
    }

    /** What is not proven, up to its verb; empty if all is. */
    private String numerical() {
        boolean social = report.social().exact();
        if (report.social().isThreshold()) {
            return !social ? "These were" : report.maximum().exact() ? "" : "The most profitable price was";
        }
        List<String> parts = new ArrayList<>(social ? List.of() : List.of("the best rule"));
        report.secondBest().ifPresent(outcome -> parts.add("the price with the most welfare"));
        if (!report.maximum().exact() || !report.otherwise().exact()) {
            Assumption which = report.maximum().exact() ? report.assumption().opposite() : report.assumption();
            parts.add(
                    report.maximum().exact() == report.otherwise().exact()
                            ? "the most profitable prices"
                            : "the most profitable price at " + Plain.word(which));
        }
        return parts.isEmpty()
                ? ""
                : Words.capitalized(Words.list(parts))
                        + (parts.size() > 1 || parts.get(0).endsWith("prices") ? " were" : " was");
    }

    private record Row(String name, String price, String threshold, Measures measures) {}

    public TextTable table() {
        List<Row> rows = new ArrayList<>();
        Optional<Outcome> worst = report.selfish(Assumption.WORST);
        Optional<Outcome> best = report.selfish(Assumption.BEST);
        worst.ifPresent(outcome -> rows.add(row(worst.equals(best) ? "As given" : "As given, at worst", outcome)));
        best.filter(outcome -> !worst.equals(best)).ifPresent(outcome -> rows.add(row("As given, at best", outcome)));
        SocialOptimum social = report.social();
        rows.add(new Row(
                "Most welfare",
                social.suggestedPrice().map(PriceText::price).orElse("none"),
                welfare.label(),
                report.optimum()));
        report.secondBest()
                .filter(outcome -> !PriceScope.turnsAllAway(outcome))
                .ifPresent(outcome -> rows.add(row("By price, at " + Plain.word(report.assumption()), outcome)));
        report.maximum()
                .safe()
                .ifPresent(outcome -> rows.add(row("Most profit, at " + Plain.word(report.assumption()), outcome)));
        report.otherwise()
                .safe()
                .ifPresent(outcome -> rows.add(
                        row("Most profit, at " + Plain.word(report.assumption().opposite()), outcome)));
        List<Measures> all = rows.stream().map(Row::measures).toList();
        List<Measure> shown =
                new ArrayList<>(List.of(Measure.BALK_FRACTION, Measure.MEAN_TIME, Measure.PROFIT, Measure.WELFARE));
        if (!about.game().hasPlainCustomers() && all.stream().anyMatch(each -> each.abandonFraction() > 0)) {
            shown.add(1, Measure.ABANDON_FRACTION);
        }
        if (about.answeredWithin() != null) {
            shown.add(shown.indexOf(Measure.MEAN_TIME), Measure.SERVICE_LEVEL);
        }
        List<String> headings = new ArrayList<>(
                List.of("", ">Price", ">" + view.heading(outcomes().stream().map(Outcome::equilibrium))));
        shown.forEach(measure -> headings.add(">" + measure.column(about, all).heading()));
        TextTable table = new TextTable(headings);
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(List.of(row.name(), row.price(), row.threshold()));
            shown.forEach(measure ->
                    cells.add(measure.column(about, all).text(measure.shown(row.measures(), about), 5)));
            table.row(cells);
        }
        return table;
    }

    private List<Outcome> outcomes() {
        return Stream.of(
                        report.selfish(Assumption.WORST),
                        report.selfish(Assumption.BEST),
                        report.maximum().safe(),
                        report.otherwise().safe())
                .flatMap(Optional::stream)
                .toList();
    }

    private Row row(String name, Outcome outcome) {
        return new Row(name, PriceScope.label(outcome.game()), view.point(outcome.equilibrium()), outcome.measures());
    }

    // A price is confirmed as it is, so it is never rounded again.
    private static String price(BigFraction price) {
        return Rationals.format(price);
    }

    private String operator() {
        ProfitMaximum maximum = report.maximum();
        ProfitMaximum other = report.otherwise();
        return "If the " + Plain.word(report.assumption()) + " equilibrium sets in, " + advice(maximum)
                + maximum.beyond()
                        .filter(outcome ->
                                outcome.measures().profit() < maximum.profit() - 1e-4 * Math.abs(maximum.profit()))
                        .map(outcome -> "It is the edge of a cliff: at "
                                + price(outcome.game().price()) + " " + conduct(outcome)
                                + ", and profit is " + profit(outcome.measures().profit()) + ". ")
                        .orElse("")
                + "If the " + Plain.word(report.assumption().opposite()) + " one does, the most is "
                + (other.attained()
                        ? atSafePrice(other, ", at ")
                        : profit(other.profit()) + (fromBelow(other) ? ", just below " : ", just above ") + edge(other))
                + ".";
    }

    // With stock, the threshold under which nobody joins is a negative number.
    private String conduct(Outcome outcome) {
        return about.game().lowestCount() < 0 && outcome.measures().joinRate() == 0
                ? "nobody joins"
                : "customers use " + view.point(outcome.equilibrium());
    }

    private String advice(ProfitMaximum maximum) {
        Outcome safe = maximum.safe().orElseThrow();
        if (PriceScope.turnsAllAway(safe)) {
            return (maximum.exact() ? "no price does" : "no price was found that does") + " better than to "
                    + PriceScope.nobody(about.game()) + ", for a profit of " + profit(maximum.profit()) + ". ";
        }
        boolean below = fromBelow(maximum);
        return maximum.attained()
                ? "the most profit is " + atSafePrice(maximum, ", at the price ") + ". "
                : "profit approaches " + profit(maximum.profit()) + " as the price " + (below ? "rises" : "falls")
                        + " to " + edge(maximum) + ", where a worse equilibrium appears. Charge "
                        + price(safe.game().price()) + (below ? " at most. " : " at least. ");
    }

    private String atSafePrice(ProfitMaximum maximum, String between) {
        Outcome safe = maximum.safe().orElseThrow();
        return profit(safe.measures().profit()) + between + price(safe.game().price());
    }

    // With one digit more than the safe price, so that the two are told apart.
    private static String edge(ProfitMaximum maximum) {
        int digits = BigDecimal.valueOf(
                        maximum.safe().orElseThrow().game().price().doubleValue())
                .stripTrailingZeros()
                .precision();
        return Words.number(maximum.price(), Math.max(7, digits + 1));
    }

    private static boolean fromBelow(ProfitMaximum maximum) {
        return maximum.safe().orElseThrow().game().price().doubleValue() < maximum.price();
    }

    private String profit(double profit) {
        return about.rateColumn(Words.number(profit));
    }
}
