package dev.balk.app.input.log.shapes;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.columns.Column;

/** A row that cannot be used. It has no stack trace, since a log may hold millions. */
public final class UnusableRow extends Exception {
    private static final long serialVersionUID = 1L;

    public enum Fault {
        /** It is no customer's row, or is left out on purpose. */
        NONE,
        NO_ARRIVAL,
        NO_WAIT,
        UNREADABLE,
        /** Its times can be read, and cannot all be true. */
        CONTRADICTION
    }

    final Fault fault;

    /** The reason without the row's values. */
    final String general;

    final String specific;

    UnusableRow(String reason) {
        this(Fault.CONTRADICTION, reason);
    }

    UnusableRow(Fault fault, String reason) {
        this(fault, reason, reason);
    }

    UnusableRow(Fault fault, String general, String specific) {
        super(specific, null, false, false);
        this.fault = fault;
        this.general = general;
        this.specific = specific;
    }

    static UnusableRow unreadable(Column column, String cell, String expected) {
        return new UnusableRow(
                Fault.UNREADABLE,
                column.label() + " is not " + expected,
                column.label() + " is " + Refusals.quoted(cell) + ", which is not " + expected);
    }
}
