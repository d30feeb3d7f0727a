package dev.linkmill.codec.graph;

import java.util.Arrays;

/** Decodes lists into a reused buffer. Any order works, and ascending order is the fastest. */
public interface LinkCursor {
  /** Decodes the list of {@code node} and returns its length. */
  int read(int node);

  /** Holds the list last read, ascending from {@link #offset}, until the next read. Read-only. */
  int[] targets();

  int offset();

  /**
   * Tells whether the list of {@code source} holds {@code target}. This counts as a read, but what
   * it leaves in {@link #targets} is unspecified.
   */
  default boolean hasLink(int source, int target) {
    int degree = read(source);
    return Arrays.binarySearch(targets(), offset(), offset() + degree, target) >= 0;
  }
}
