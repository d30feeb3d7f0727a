package dev.linkmill.pipeline.source;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.InputCounts;
import dev.linkmill.store.manifest.RejectedRecord;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The two ways in which rejects fail a command. */
public final class RejectPolicy {
  private static final int REJECTS_PER_ACCEPTED = 9;

  private RejectPolicy() {}

  public static LinkmillException strict(RejectedRecord reject) {
    return new LinkmillException(reject + " (--strict stops at the first reject)");
  }

  /** The refusal of a whole input, if it is nearly all rejects. */
  public static Optional<LinkmillException> ofInput(
      InputCounts tally, @Nullable RejectedRecord firstReject, KeyKind nodes) {
    return firstReject != null && nearlyAllRejected(tally)
        ? Optional.of(new LinkmillException(describeNearlyAll(tally, firstReject, nodes)))
        : Optional.empty();
  }

  /** Whether the input is more likely read the wrong way than damaged here and there. */
  public static boolean nearlyAllRejected(InputCounts tally) {
    return tally.rejected() > 0
        && tally.rejected() * 2 >= tally.records()
        && tally.rejected() >= REJECTS_PER_ACCEPTED * (tally.links() + tally.pages());
  }

  public static String describeNearlyAll(InputCounts tally, RejectedRecord example, KeyKind nodes) {
    return String.format(
        Locale.ROOT,
        "nearly all of the input is rejected (%,d rejects in %,d records), as at %s. It is read"
            + " with nodes of kind %s; the likely cause is another kind of node (--nodes, and a"
            + " store of its own), another format (--input-format), or fields with other names",
        tally.rejected(),
        tally.records(),
        example,
        nodes);
  }
}
