package dev.balk.app.input.log.check;

import dev.balk.app.input.log.columns.Role;
import java.io.IOException;
import java.util.Optional;

/** A column with the right name and nothing in it, which would make every customer stay for ever. */
final class EmptyColumn implements Check {
    @Override
    public Optional<Verdict> examine(Trial trial) throws IOException {
        for (Role role : Role.TIMED) {
            if (trial.guessed(role)
                    && !Role.EXITS.contains(role)
                    && trial.layout().column(role).sample().isEmpty()
                    && trial.reader().log.of(role).filled == 0) {
                return Verdict.better(
                        trial.without(role),
                        trial.layout().column(role).label() + " is empty in every row, so it is not used.");
            }
        }
        return Optional.empty();
    }
}
