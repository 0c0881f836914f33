package io.github.tlisd.core;

/** Input or a setting that cannot be used. The message names the cause and the fix. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** An exception with a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** An exception with a message for the user and the fault behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
