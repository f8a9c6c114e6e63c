package dev.balk.app.web.views;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Digest;
import dev.balk.app.output.Servers;
import dev.balk.app.output.equilibrium.CompareDigest;
import dev.balk.app.output.equilibrium.CompareReport;
import dev.balk.app.output.format.Format;
import dev.balk.app.output.format.Json;
import dev.balk.app.questions.Disclosure;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.exchange.Scenario;
import dev.balk.model.Game;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What should we tell customers? It is what {@code balk compare} answers. */
final class TellQuestion implements Question {
    private static final int MOST_ANNOUNCEMENTS = 10;
    private static final String RANGE = "Customers who see a range learn only whether the count is above each number in"
            + " the brackets, as from the message “we are busy”.";

    @Override
    public Optional<String> whyNot(ModelFile file) {
        if (file.needsItsPeriods()) {
            return Optional.of(Decisions.ONLY_PERIODS);
        }
        return file.withoutPeriods().model().game().everyoneJoins()
                ? Optional.of("Everyone joins in this model, whatever they are told. Give customers a patience, an"
                        + " accepted wait or a reward, and they decide.")
                : Optional.empty();
    }

    @Override
    public void choices(Json json, Scenario scenario) {
        Game game = scenario.file().withoutPeriods().model().game();
        // A first announcement to try says "busy" where the last level starts, or else once all servers are.
        int busy = Servers.levels(game)
                .mapToInt(
                        level -> Math.max(level.above().orElse(0), level.above().isPresent() ? 1 : level.servers()))
                .max()
                .orElse(1);
        json.put("busy", Integer.toString(busy));
    }

    @Override
    public Answer answer(Scenario scenario) {
        Set<String> messages = Decisions.messages();
        Digest digest = CompareDigest.of(report(scenario, messages::add));
        boolean ranges = digest.tables().stream()
                .flatMap(each -> each.table().cells().stream())
                .anyMatch(row -> row.get(0).startsWith("a range"));
        return Decisions.answer(digest, messages)
                .story(List.of(ranges ? RANGE : "", Decisions.moneyNote(scenario.file())))
                .caution(Decisions.periodsNote(scenario))
                .download("comparison.csv", "Every equilibrium as CSV");
    }

    @Override
    public byte[] download(Scenario scenario, String file) {
        return Reply.written(Format.CSV, report(scenario, message -> {}));
    }

    private static CompareReport report(Scenario scenario, Consumer<String> messages) {
        List<String> texts = Decisions.list(scenario.query(), "announceAbove", "");
        if (texts.size() > MOST_ANNOUNCEMENTS) {
            throw new BadInput("The page compares up to " + MOST_ANNOUNCEMENTS + " messages. Remove some.");
        }
        AboutModel about = new AboutModel(scenario.file().withoutPeriods().model(), null, messages);
        return new Disclosure(about, Decisions.solver(scenario), last -> {})
                .with(texts.stream()
                        .map(text -> Disclosure.announcement("The count for a message", text))
                        .toList());
    }
}
