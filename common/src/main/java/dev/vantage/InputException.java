package dev.vantage;

/** A fault that the user can mend. Its message is one line that names the thing, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates a fault with its one line. */
    public InputException(String message) {
        super(message);
    }

    /** Creates a fault that another one led to. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The thing, the cause and the remedy. It is never null. */
    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
