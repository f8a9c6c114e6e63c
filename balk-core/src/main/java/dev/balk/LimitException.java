package dev.balk;

/** An input that is valid but past a stated limit. It is thrown before the work starts, and names the limit. */
public final class LimitException extends InputException {
    private static final long serialVersionUID = 1L;

    /** Creates a refusal whose advice names the limit. */
    public LimitException(String field, Object value, String advice) {
        super(field, value, advice);
    }
}
