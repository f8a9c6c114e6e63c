package dev.balk.app.input.log;

/** A row that cannot be used. It has no stack trace, since a log may hold millions. */
final class Unusable extends Exception {
    private static final long serialVersionUID = 1L;

    /** The reason without the row's values. */
    final String general;

    final String specific;

    Unusable(String reason) {
        this(reason, reason);
    }

    private Unusable(String general, String specific) {
        super(specific, null, false, false);
        this.general = general;
        this.specific = specific;
    }

    static Unusable unreadable(Column column, String cell, String expected) {
        return new Unusable(
                column.label() + " is not " + expected,
                column.label() + " is " + Refusals.quoted(cell) + ", which is not " + expected);
    }
}
