package dev.balk.app.web;

import java.util.List;

/** What happens? */
final class OutcomeQuestion implements Question {
    @Override
    public Answer answer(Scenario scenario) {
        List<String> findings = scenario.charted().report().findings();
        return new Answer(String.join(" ", scenario.charted().about().sentences())).story(findings);
    }
}
