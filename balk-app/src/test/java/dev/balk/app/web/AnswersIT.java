package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class AnswersIT extends InBrowser {
    @Test
    void thePageOpensOnAnAnswer() throws IOException {
        visit("");
        assertThat(sentence()).isNotEmpty();
        assertAccessible();
        ask("log");
    }
}
