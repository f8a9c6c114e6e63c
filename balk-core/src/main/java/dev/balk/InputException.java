package dev.balk;

/** An input that cannot be used. It names the field, the value, and what is wrong with the remedy. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String field;
    private final String value;
    private final String advice;

    /**
     * Creates a refusal that reads {@code "field is value: advice"}.
     *
     * @param field the input's name, as a model file's key where it has one, such as {@code service.2.rate}
     * @param advice the cause and the remedy, as sentences that do not repeat the field or the value
     */
    public InputException(String field, Object value, String advice) {
        super(field + " is " + value + ": " + advice);
        this.field = field;
        this.value = String.valueOf(value);
        this.advice = advice;
    }

    /** The name of the input at fault, so that a caller can point to where it came from. */
    public String field() {
        return field;
    }

    /** The same refusal of a field that lies within another, such as {@code beliefs.2.set}. */
    public InputException within(String outer) {
        String path = outer + "." + field;
        InputException moved = this instanceof LimitException
                ? new LimitException(path, value, advice)
                : new InputException(path, value, advice);
        moved.initCause(this);
        return moved;
    }

    /** The cause and the remedy, without the field and the value. */
    public String advice() {
        return advice;
    }
}
