package dev.balk.app.input;

import dev.balk.app.input.Key.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out what a word that is not known was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 40;

    private Spelling() {}

    /** Makes camelCase, snake_case, kebab-case and spaced words the same. */
    public static String fold(String word) {
        return word.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
    }

    static String adviceOnKey(String name, Place place) {
        if (name.startsWith("-")) {
            return "the dash that starts a level needs a space after it. Add one.";
        }
        Key elsewhere = Key.named(name);
        if (elsewhere != null) {
            String hint = elsewhere == Key.COST ? " What a customer pays for time is waitingCost." : "";
            return "that key is in the wrong place. Put it " + elsewhere.place.description + "." + hint;
        }
        List<Key> keys = place.keys();
        Optional<Key> meant = Optional.ofNullable(synonym(fold(name)))
                .or(() -> nearest(name, keys))
                .or(() -> nearest(name, List.of(Key.values())));
        return "there is no such key. "
                + meant.map(key ->
                                "Did you mean " + key + (key.place == place ? "" : ", " + key.place.description) + "?")
                        .orElse("Remove it, or use one of: "
                                + String.join(
                                        ", ", keys.stream().map(Key::toString).toList()) + ".");
    }

    /** The choice that a slip of the fingers, or stopping short, would turn into this word. */
    public static <T> Optional<T> nearest(String word, List<T> choices) {
        String typed = fold(word);
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        return choices.stream()
                .filter(choice -> isNear(typed, fold(choice.toString())))
                .min(Comparator.comparingInt(choice -> edits(typed, fold(choice.toString()))));
    }

    private static boolean isNear(String typed, String right) {
        return edits(typed, right) <= Math.max(1, right.length() / 3)
                || (typed.length() >= 4 && (right.startsWith(typed) || typed.startsWith(right)));
    }

    // The field's other words and symbols for the same things.
    private static @Nullable Key synonym(String folded) {
        return switch (folded) {
            case "lambda", "\u03bb", "arrivals" -> Key.ARRIVAL_RATE;
            case "mu", "\u03bc", "servicerate", "speed" -> Key.RATE;
            case "levels", "rates", "servicerates" -> Key.SERVICE;
            case "r", "value", "benefit" -> Key.REWARD;
            case "holdingcost", "delaycost" -> Key.WAITING_COST;
            case "toll", "fee" -> Key.PRICE;
            case "t", "threshold", "after", "over" -> Key.ABOVE;
            case "unit", "units" -> Key.TIME_UNIT;
            case "title" -> Key.NAME;
            default -> null;
        };
    }

    // Optimal string alignment: an insertion, deletion, substitution or swap of neighbours each counts one.
    private static int edits(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                best = Math.min(best, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                boolean swapped =
                        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
                edits[i][j] = swapped ? Math.min(best, 1 + edits[i - 2][j - 2]) : best;
            }
        }
        return edits[a.length()][b.length()];
    }
}
