package dev.vantage.launcher;

/** A fault that the user can mend. The message is one line, with the cause and the remedy. */
final class LaunchException extends RuntimeException {
    LaunchException(String message) {
        super(message);
    }

    LaunchException(String message, Throwable cause) {
        super(message, cause);
    }
}
