package dev.linkmill.store.manifest;

/**
 * A record, or a link of one, that was set aside, as it is stored. The public API gives it as
 * {@code Reject}.
 *
 * @param input a file, or a topic and partition
 * @param position the place in it, such as "line 12" or "offset 340"
 * @param excerpt the offending text, or its start
 */
public record RejectedRecord(String input, String position, String reason, String excerpt) {
  @Override
  public String toString() {
    return input + ", " + position + ": " + reason;
  }
}
