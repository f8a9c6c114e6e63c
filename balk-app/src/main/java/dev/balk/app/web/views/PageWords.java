package dev.balk.app.web.views;

import static java.util.Map.entry;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts the commands' messages in the words of the page, which has controls where they have options. */
final class PageWords implements UnaryOperator<String> {
    private static final Map<String, String> COMMON = Map.ofEntries(
            entry("--from", "“From”"),
            entry("--to", "“To”"),
            entry("--vary", "“Change”"),
            entry("--maximize", "“Show”"),
            entry("--assume", "the outcome to count on"),
            entry("--equilibria", "the selection"),
            entry("--equilibrium", "the selection"),
            entry("--any-strategy", "“Seek every shape”, under “Why?”,"),
            entry("--format json", "the JSON download"),
            entry("'balk solve'", "“Why?”"),
            entry("'balk plan'", "“How many do we need?”"),
            entry(
                    "give up with abandonAfter, decide with patience, or be turned away with room",
                    "give up after a time, give them a patience, or limit the room"),
            entry("write acceptedWait in its place", "give an accepted wait in its place"),
            entry("acceptedWait", "an accepted wait"),
            entry("abandonAfter", "a time to give up"),
            entry("its above", "its switch point"),
            entry("its 'above'", "its switch point"),
            entry("its 'until'", "its switch-back point"),
            entry("its until", "its switch-back point"),
            entry("its startup", "its start-up time"),
            entry("or use 'balk sweep'", "or a narrower range"));

    // Advice that only the command line can follow.
    private static final Pattern ELSEWHERE = Pattern.compile(String.join(
            "|",
            " Add --all [^.]*\\.",
            " To test or draw one, give its number to --equilibrium[^.]*\\.",
            ", or a higher --time-limit if the run took that long",
            " A higher --time-limit may find more\\.",
            " If the run took as long as --time-limit, a higher one may settle it\\.",
            ", but 'balk check --join' can test any rule",
            " 'balk (check|sweep)' (shows|lists) [^.]*\\.",
            ", which 'balk simulate --fixed-delays' shows",
            ", and --strategy takes any strategy",
            ", as in --set customers\\.\\d+\\.price=PRICE",
            "^To search a class's own price, .*",
            ", or see where that starts with --vary arrivalRate"));

    private final Map<String, String> phrases = new HashMap<>(COMMON);
    private final Pattern anyPhrase;

    /** Takes a view's own phrases, which come before the common ones. */
    PageWords(Map<String, String> own) {
        phrases.putAll(own);
        anyPhrase = Pattern.compile(phrases.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(PageWords::whole)
                .collect(Collectors.joining("|")));
    }

    // A key that starts a message, or is part of a path, is left for the form to find its field by.
    private static String whole(String phrase) {
        boolean key = phrase.matches("[a-z]+[A-Z]\\w*");
        boolean open = Character.isLetter(phrase.charAt(phrase.length() - 1));
        return (key ? "(?<=[^:] )" : "") + Pattern.quote(phrase) + (open ? "(?![\\w-])" : "");
    }

    @Override
    public String apply(String text) {
        return anyPhrase
                .matcher(ELSEWHERE.matcher(text).replaceAll(""))
                .replaceAll(found -> Matcher.quoteReplacement(Objects.requireNonNull(phrases.get(found.group()))));
    }
}
