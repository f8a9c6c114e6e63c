package dev.balk.app.output.decision;

import dev.balk.app.output.AboutModel;
import dev.balk.app.output.Voice;
import dev.balk.app.output.format.Words;
import dev.balk.decision.Outcome;
import dev.balk.measures.Measures;
import dev.balk.model.Game;
import dev.balk.model.Mode;
import dev.balk.model.Service;
import java.util.Optional;
import java.util.stream.Stream;

/** Says when a policy counts on capacity that comes and goes at once, and more often than real capacity is likely to. */
final class SwitchWarning {
    private static final int SERVICES = 10;

    private SwitchWarning() {}

    static Optional<String> of(Outcome outcome, AboutModel about, Voice voice) {
        Measures measures = outcome.measures();
        if (outcome.game().versions().stream().noneMatch(SwitchWarning::hasInstantLevel)
                || SERVICES * measures.switchRate() <= measures.throughput()) {
            return Optional.empty();
        }
        return Optional.of("The best policy switches up " + Words.number(measures.switchRate(), 3) + " times per "
                + about.model().timeUnit().orElse("unit of time") + ", or once in "
                + Words.number(measures.throughput() / measures.switchRate(), 2)
                + " services, and has a level that needs no time to start. Real capacity seldom follows that fast. Give that level"
                + voice.say(
                        " its startup time, and hold it longer with until or cooldown.",
                        " its start-up time, and hold it longer with a cool-down time."));
    }

    private static boolean hasInstantLevel(Game game) {
        Stream<Service> ofModes = game.modes().stream().map(Mode::service).flatMap(Optional::stream);
        return Stream.concat(Stream.of(game.service()), ofModes)
                .flatMap(service -> service.levels().orElseThrow().stream().skip(1))
                .anyMatch(
                        level -> level.startup().filter(time -> !time.isZero()).isEmpty());
    }
}
