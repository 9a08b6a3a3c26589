package org.changediag;

/**
 * Bad input or an impossible request. The message names the place and the remedy, and is fit to show to a user. Like a
 * warning, it puts the name of a method or class that would help in backquotes.
 */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
