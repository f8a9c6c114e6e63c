package dev.balk.app.web.views;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.format.Json;
import dev.balk.app.web.exchange.Answer;
import dev.balk.app.web.exchange.Scenario;
import java.util.Map;
import java.util.Optional;

/** The server's side of one view of the page. Any of its methods may throw {@link BadInput}. */
public interface Question {
    /** A sentence on why it has no meaning for a model, with the remedy. It is asked at every change, so it solves nothing. */
    default Optional<String> whyNot(ModelFile file) {
        return Optional.empty();
    }

    /** Writes the members of what the view's controls can offer. They are sent even if the answer is refused. */
    default void choices(Json json, Scenario scenario) {}

    Answer answer(Scenario scenario);

    /** A file that the answer offers. Its charts need nothing here. */
    default byte[] download(Scenario scenario, String file) {
        throw noSuchDownload();
    }

    static BadInput noSuchDownload() {
        return new BadInput("there is no such download. Use one of the page's buttons.");
    }

    /** The page's words for phrases of the command line, such as a flag. They replace those in refusals and in prose. */
    default Map<String, String> words() {
        return Map.of();
    }
}
