package dev.balk.app.input;

/** Input that the user must correct. The message is complete: it says where, what is wrong, and the remedy. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInput(String message) {
        super(message);
    }
}
