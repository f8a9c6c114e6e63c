package dev.balk.app.output;

import dev.balk.app.output.format.Words;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Mode;
import dev.balk.model.Switch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** What sets a game's server apart from a plain one, in sentences. It lets readers see that the model says what they meant. */
public final class ServerText {
    private static final int MOST_TOLD = 6;

    private final AboutModel about;
    private final Game game;
    private final List<String> sentences = new ArrayList<>();

    private ServerText(AboutModel about) {
        this.about = about;
        game = about.game();
    }

    /** It is empty for a plain server. */
    static String of(AboutModel about) {
        ServerText text = new ServerText(about);
        text.stock();
        if (!text.game.service().levels().orElseThrow().stream().allMatch(Level::isPlain)) {
            text.levels();
        }
        text.modes();
        text.game.room().ifPresent(room -> text.sentences.add("There is room for " + room + "."));
        return String.join(" ", text.sentences);
    }

    /** The levels of any server, plain or not. */
    public static String levels(AboutModel about) {
        ServerText text = new ServerText(about);
        text.levels();
        return String.join(" ", text.sentences);
    }

    private void stock() {
        if (game.stock() > 0) {
            sentences.add("The server works ahead, up to a stock of " + game.stock()
                    + ", and the count is those waiting less the stock.");
        }
    }

    private void levels() {
        List<Level> levels = game.service().levels().orElseThrow();
        if (!game.modes().isEmpty()
                && game.modes().stream().allMatch(mode -> mode.service().isPresent())) {
            return;
        }
        sentences.add((levels.size() == 1 ? "The service has " : "Level 1 has ") + servers(levels.get(0)) + ".");
        for (int i = 1; i < Math.min(levels.size(), MOST_TOLD); i++) {
            sentences.add("Level " + (i + 1) + ", with " + servers(levels.get(i)) + ", " + lag(levels.get(i)) + ".");
        }
        if (levels.size() > MOST_TOLD) {
            sentences.add("There are " + levels.size() + " levels in all.");
        }
    }

    private String servers(Level level) {
        if (level.servers() == 0) {
            return "no server";
        }
        String pace = level.formula().isPresent()
                ? " at rate " + level.formula().orElseThrow()
                : about.model().timeUnit().isEmpty()
                        ? " at rate " + Words.number(level.rate().doubleValue())
                        : " at " + about.time(level.rate().reciprocal().doubleValue()) + " a service";
        String batch = level.takesAll()
                ? " for all who wait at once"
                : level.batch() > 1 ? " for batches of up to " + level.batch() : "";
        return Words.count(level.servers(), "server", "servers") + pace + batch;
    }

    private String lag(Level level) {
        int above = level.above().orElseThrow();
        Optional<String> startup = meanTime(level.startup());
        Optional<String> cooldown = meanTime(level.cooldown());
        List<String> parts = new ArrayList<>();
        parts.add((startup.isPresent() ? "is called above " : "comes in above ") + above);
        startup.ifPresent(time -> parts.add("takes a mean " + time + " to start"));
        int until = level.until().orElse(above);
        if (cooldown.isPresent()) {
            parts.add("ends after a mean " + cooldown.get() + " in all with the count at " + until + " or below");
        } else if (until != above) {
            parts.add("stays until the count falls to " + until);
        }
        return Words.list(parts);
    }

    private Optional<String> meanTime(Optional<BigFraction> time) {
        return time.filter(mean -> !mean.isZero())
                .map(mean -> (about.model().timeUnit().isEmpty() ? "time of " : "") + about.time(mean.doubleValue()));
    }

    private void modes() {
        List<Mode> modes = game.modes();
        if (modes.isEmpty()) {
            return;
        }
        sentences.add((modes.size() == 1 ? "The server's one mode is " : "The server's modes are ")
                + Words.some(modes.stream().map(ServerText::mode).toList()) + ".");
        if (game.switches().stream().anyMatch(Switch::evicts)) {
            sentences.add("Everyone is sent away unserved on a switch "
                    + String.join(
                            " or ",
                            game.switches().stream()
                                    .filter(Switch::evicts)
                                    .map(each -> "to " + Words.quoted(each.to()))
                                    .distinct()
                                    .toList())
                    + ".");
        }
    }

    private static String mode(Mode mode) {
        return Words.quoted(mode.name())
                + (mode.shownAs().equals(mode.name()) ? "" : " (shown as " + Words.quoted(mode.shownAs()) + ")");
    }
}
