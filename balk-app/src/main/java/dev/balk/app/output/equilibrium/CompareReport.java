package dev.balk.app.output.equilibrium;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Csv;
import dev.balk.app.output.format.Json;
import dev.balk.app.output.format.Report;
import dev.balk.app.output.format.Words;
import dev.balk.model.Customers;
import dev.balk.model.Game;
import dev.balk.model.Information;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One model under several kinds of information, from the most to the least.
 *
 * @param announcement null unless the model has beliefs
 */
public record CompareReport(
        AboutModel about, List<Case> cases, @Nullable Announcement announcement) implements Report {
    /** What all who decide are told; empty if their classes differ in it. */
    public static Optional<Information> told(Game game) {
        List<Information> kinds = game.customers().stream()
                .filter(each -> !each.reward().isNone() || game.everyoneJoins())
                .map(Customers::information)
                .distinct()
                .toList();
        return kinds.size() == 1 ? Optional.of(kinds.get(0)) : Optional.empty();
    }

    @Override
    public boolean undecided() {
        return cases.stream().anyMatch(Case::undecided) || (announcement != null && announcement.undecided());
    }

    @Override
    public void text(PrintWriter out) {
        if (about.game().everyoneJoins()) {
            Objects.requireNonNull(cases.get(0).solved()).text(out);
            Words.paragraph(
                    out,
                    "Since nobody decides, it makes no difference what customers see"
                            + (announcement == null ? "." : ", or whether the policy is announced."));
            return;
        }
        about.title(out);
        new CompareText(about, cases, this::seen).write(out);
        if (announcement != null) {
            new AnnouncementText(announcement, seen(announcement.unannounced()), Voice.COMMAND).write(out);
        }
        if (undecided()) {
            Words.paragraph(out, CoverageText.DOUBT + " Give it the case with --set information=...");
        }
    }

    String seen(Case each) {
        Information information = told(each.about().game()).orElse(null);
        if (information == null) {
            return "what the model says";
        }
        if (!information.boundaries().isEmpty()) {
            List<String> counts =
                    information.boundaries().stream().map(Object::toString).toList();
            return counts.size() > 3 ? (counts.size() + 1) + " ranges" : "a range (" + String.join(", ", counts) + ")";
        }
        if (information.showsCount()) {
            return information.showsServer() && !about.game().isPlain() ? "everything" : "the count";
        }
        return !information.showsServer() ? "nothing" : about.game().modes().isEmpty() ? "the level" : "the server";
    }

    private static List<Integer> boundaries(Case each) {
        return told(each.about().game()).map(Information::boundaries).orElse(List.of());
    }

    private static String kind(Case each) {
        return boundaries(each).isEmpty()
                ? told(each.about().game()).map(Information::toString).orElse("asGiven")
                : "announceAbove";
    }

    @Override
    public void json(Json json) {
        about.json(json);
        json.objects("cases", cases, each -> {
            json.put("information", kind(each));
            if (!boundaries(each).isEmpty()) {
                json.put("announceAbove", boundaries(each));
            }
            each.json(json);
        });
        if (announcement != null) {
            json.object("announcement", announcement, given -> given.json(json));
        }
    }

    @Override
    public void csv(Csv csv) {
        boolean servers = !about.game().isPlain();
        List<Case> known = announcement == null ? List.of() : announcement.known();
        List<String> columns = new ArrayList<>(List.of("information", "announceAbove"));
        columns.addAll(EquilibriumFields.columns(
                Stream.concat(cases.stream(), known.stream()).map(Case::about).toList(),
                servers,
                announcement != null ? List.of("error", "belief", "chance") : servers ? List.of("error") : List.of()));
        csv.row(columns);
        BiFunction<Case, Map<String, Object>, Consumer<Map<String, Object>>> line = (each, members) -> row -> {
            Map<String, Object> all = new HashMap<>(row);
            all.putAll(members);
            all.put("information", kind(each));
            all.put(
                    "announceAbove",
                    boundaries(each).stream().map(Object::toString).collect(Collectors.joining(" ")));
            csv.row(Csv.under(columns, all));
        };
        cases.forEach(each -> each.rows(line.apply(each, Map.of())));
        if (announcement != null) {
            List<BigFraction> chances = about.game().chances();
            for (int i = 0; i < known.size(); i++) {
                known.get(i).rows(line.apply(known.get(i), Map.of("belief", i + 1, "chance", chances.get(i))));
            }
            announcement.expectedRows(line.apply(known.get(0), Map.of("belief", "expected")));
        }
    }
}
