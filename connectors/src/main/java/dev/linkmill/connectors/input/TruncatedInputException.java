package dev.linkmill.connectors.input;

import dev.linkmill.LinkmillException;

/** An input ends too early. Everything before the cut has been read. */
public final class TruncatedInputException extends LinkmillException {
  private static final long serialVersionUID = 1;

  public TruncatedInputException(String input, String position, String sign) {
    super(input + " is cut short at " + position + ": " + sign);
  }
}
