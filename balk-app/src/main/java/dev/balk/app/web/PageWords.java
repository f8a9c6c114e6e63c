package dev.balk.app.web;

import java.util.Comparator;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Puts the commands' messages in the words of the page, which has controls where they have options. */
final class PageWords implements UnaryOperator<String> {
    private final Map<String, String> phrases;

    PageWords(Map<String, String> phrases) {
        this.phrases = phrases;
    }

    @Override
    public String apply(String text) {
        String reworded = text;
        for (Map.Entry<String, String> phrase : phrases.entrySet().stream()
                .sorted(Comparator.comparingInt(each -> -each.getKey().length()))
                .toList()) {
            reworded = reworded.replace(phrase.getKey(), phrase.getValue());
        }
        return reworded;
    }
}
