package dev.linkmill.cli.command;

import dev.linkmill.store.manifest.RejectedRecord;

/** Formats a rejected record as a line for the user. */
public final class RejectMessages {
  private RejectMessages() {}

  public static String describe(RejectedRecord reject) {
    return Terminal.printable(reject + (reject.excerpt().isEmpty() ? "" : ": " + reject.excerpt()));
  }

  public static void tell(RejectedRecord reject, Terminal terminal) {
    terminal.note("Rejected " + describe(reject));
  }
}
