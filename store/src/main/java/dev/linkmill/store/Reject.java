package dev.linkmill.store;

import dev.linkmill.store.manifest.RejectedRecord;

/**
 * A record, or a link of one, that was set aside.
 *
 * @param input a file, or a topic and partition
 * @param position the place in it, such as "line 12" or "offset 340"
 * @param excerpt the offending text, or its start
 */
public record Reject(String input, String position, String reason, String excerpt) {
  static Reject of(RejectedRecord stored) {
    return new Reject(stored.input(), stored.position(), stored.reason(), stored.excerpt());
  }

  @Override
  public String toString() {
    return input + ", " + position + ": " + reason;
  }
}
