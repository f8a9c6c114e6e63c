package dev.balk.app.input.log.check;

import java.io.IOException;
import java.util.Optional;

/** One way in which a reading can be wrong. It reads no rows of its own unless it has found a doubt. */
interface Check {
    Optional<Verdict> examine(Trial trial) throws IOException;
}
