package dev.balk.app.input.model;

import dev.balk.app.input.Value;
import dev.balk.app.input.syntax.Node.Entry;

/** Checks the format's version. A later format may differ in any way, so this comes before every other check. */
final class FormatVersion {
    private FormatVersion() {}

    static void check(Entry entry) {
        if (Key.named(entry.key().text()) == Key.VERSION) {
            check(entry.asValue(""));
        }
    }

    static void check(Value version) {
        if (!version.text().matches("1(?:[.,]0++)?")) {
            throw version.refuse("this release of Balk reads version 1 only."
                    + " Upgrade Balk if the file is of a later version; otherwise write version: 1.");
        }
    }
}
