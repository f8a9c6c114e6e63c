package dev.balk.app.input.syntax;

import dev.balk.app.input.Limits;
import tools.jackson.core.StreamReadConstraints;

/** Jackson's own limits are lifted, so that the stated ones apply and are the ones named. */
public final class JsonLimits {
    public static final StreamReadConstraints LIFTED = StreamReadConstraints.builder()
            .maxNumberLength(Limits.BYTES)
            .maxNameLength(Limits.BYTES)
            .maxStringLength(Limits.BYTES)
            .build();

    private JsonLimits() {}
}
