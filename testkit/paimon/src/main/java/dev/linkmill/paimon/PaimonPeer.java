package dev.linkmill.paimon;

import dev.linkmill.testkit.peer.PeerOutcome;
import dev.linkmill.testkit.peer.PeerTask;
import java.time.Instant;

/** Carries out a {@link PeerTask} with Paimon, and prints its {@link PeerOutcome}. */
public final class PaimonPeer {
  private PaimonPeer() {}

  /** With no argument it does nothing, which lets the launcher build it ahead of a timed run. */
  public static void main(String[] arguments) {
    try {
      if (arguments.length > 0) {
        System.out.println(run(PeerTask.parse(arguments)).toLine());
      }
      System.exit(0);
    } catch (Exception failure) {
      // Flink's threads would keep the process alive.
      failure.printStackTrace(System.err);
      System.exit(1);
    }
  }

  private static PeerOutcome run(PeerTask task) throws Exception {
    PaimonIngest.run(task);
    PaimonPages table = PaimonPages.open(task);
    Instant committed = table.lastAppend();
    if (task.merge()) {
      table.compactFully();
    }
    Instant merged = Instant.now();
    return new PeerOutcome(committed, merged, table.digest());
  }
}
