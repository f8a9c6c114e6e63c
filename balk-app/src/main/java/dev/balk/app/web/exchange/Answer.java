package dev.balk.app.web.exchange;

import dev.balk.app.chart.Chart;
import dev.balk.app.output.format.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** What a view of the page shows: a sentence and a few numbers first, and then the rest. */
public final class Answer {
    private final String sentence;
    private final List<String> cautions = new ArrayList<>();
    private final List<Headline> numbers = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private final Map<String, String> downloads = new LinkedHashMap<>();
    private Consumer<Json> extra = json -> {};

    private record Headline(String label, String value, String note) {}

    private record Table(String title, List<String> columns, List<List<String>> rows) {}

    public Answer(String sentence) {
        this.sentence = sentence;
    }

    /** What the reader must know before trusting the sentence, such as that something is undecided. */
    public Answer caution(String text) {
        if (!text.isEmpty()) {
            cautions.add(text);
        }
        return this;
    }

    /** One of the three to five numbers that matter. A pinned model's numbers are matched by their labels. */
    public Answer number(String label, String value) {
        return number(label, value, "");
    }

    public Answer number(String label, String value, String note) {
        numbers.add(new Headline(label, value, note));
        return this;
    }

    public Answer chart(Chart chart) {
        charts.add(chart);
        return this;
    }

    /** A heading that starts with {@code >} is that of numbers, and a row of one cell runs across the table. */
    public Answer table(String title, List<String> columns, List<List<String>> rows) {
        tables.add(new Table(title, columns, rows));
        return this;
    }

    public Answer story(List<String> paragraphs) {
        paragraphs.stream().filter(text -> !text.isEmpty()).forEach(story::add);
        return this;
    }

    /** Offers a file, named as in {@code roster.csv}, which {@link Question#download} makes. */
    public Answer download(String file, String label) {
        downloads.put(file, label);
        return this;
    }

    /** The members of an object for the view's own script. */
    public Answer extra(Consumer<Json> members) {
        extra = members;
        return this;
    }

    public List<Chart> charts() {
        return charts;
    }

    /** Writes the members, with the prose put in the page's words. */
    public void json(Json json, UnaryOperator<String> reword) {
        json.put("sentence", reword.apply(sentence))
                .put("cautions", cautions.stream().map(reword).toList())
                .objects(
                        "numbers",
                        numbers,
                        each -> json.put("label", each.label())
                                .put("value", each.value())
                                .put("note", each.note()))
                .objects(
                        "charts",
                        charts,
                        chart -> chart.json(json.put("caption", reword.apply(String.join(" ", chart.notes())))))
                .objects(
                        "tables",
                        tables,
                        each -> json.put("title", each.title())
                                .put("columns", each.columns())
                                .put("rows", each.rows()))
                .put(
                        "story",
                        story.stream()
                                .map(reword)
                                .filter(text -> !text.isEmpty())
                                .toList())
                .put("downloads", downloads)
                .object("extra", extra, members -> members.accept(json));
    }
}
