package dev.linkmill.cli.command;

import dev.linkmill.store.manifest.RejectedRecord;

/** Words a reject for people. */
public final class RejectMessages {
  private RejectMessages() {}

  public static String describe(RejectedRecord reject) {
    return Terminal.printable(reject + (reject.excerpt().isEmpty() ? "" : ": " + reject.excerpt()));
  }

  public static void tell(RejectedRecord reject, Terminal terminal) {
    terminal.note("Rejected " + describe(reject));
  }
}
