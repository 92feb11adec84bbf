package org.wabah.base;

/**
 * A mistake in the input, or a computation that could not finish. The message stands alone, naming
 * the cause, the place and the likely mend, because a notebook never shows an exception's cause.
 */
public class WabahException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception without a stack trace, which would bury the message in a notebook. */
  public WabahException(String message) {
    super(message, null, false, false);
  }
}
