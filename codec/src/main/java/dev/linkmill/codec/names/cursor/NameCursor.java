package dev.linkmill.codec.names.cursor;

/**
 * A cursor decodes names into a buffer that it reuses. It can read ordinals in any order, and is
 * fastest in ascending order.
 */
public interface NameCursor {
  /** Decodes the name of {@code ordinal} and returns its length. */
  int read(int ordinal);

  /**
   * Says which ascending ordinals will be read next, so that their bytes can be fetched together.
   */
  default void prefetch(int[] ordinals, int count) {}

  /**
   * Returns the buffer that holds the name last read, starting at {@link #offset}. The name is
   * valid until the next read or search. The caller must not change the buffer.
   */
  byte[] bytes();

  int offset();

  /** Returns the ordinal of {@code name}, or else {@code -(insertion point) - 1}. */
  int search(byte[] name);
}
