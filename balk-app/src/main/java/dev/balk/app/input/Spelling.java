package dev.balk.app.input;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Works out what a word that is not known was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 40;

    private Spelling() {}

    /** Makes camelCase, snake_case, kebab-case and spaced words the same. */
    public static String fold(String word) {
        return word.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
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
