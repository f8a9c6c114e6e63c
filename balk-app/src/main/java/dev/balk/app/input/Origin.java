package dev.balk.app.input;

/**
 * Where something was written.
 *
 * @param source a file or an option; empty where the key alone says it
 * @param line from 1; 0 for a file as a whole; negative for an option
 */
public record Origin(String source, int line) {
    /** The name of a model that is part of one line of a batch, and so has no lines of its own. */
    public static final String REQUEST = "the request's model";

    static final Origin COMMAND_LINE = option("");

    public static Origin file(String source) {
        return new Origin(source, 0);
    }

    public static Origin option(String name) {
        return new Origin(name, -1);
    }

    /** An option's text has no lines worth naming, so it stays as it is. */
    public Origin at(int otherLine) {
        return line < 0 ? this : new Origin(source, otherLine);
    }

    public BadInput refuse(String message) {
        return source.isEmpty() ? new BadInput(message) : new BadInput(this, message);
    }

    /** How a message about one place refers to this other one. */
    public String mention() {
        return hasLine() ? "on line " + line : "in " + Echo.prose(source);
    }

    @Override
    public String toString() {
        return Echo.prose(source) + (hasLine() ? ", line " + line : "");
    }

    private boolean hasLine() {
        return line > 0 && !source.equals(REQUEST);
    }
}
