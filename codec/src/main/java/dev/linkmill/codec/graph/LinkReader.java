package dev.linkmill.codec.graph;

import java.util.Map;

/** An encoded graph, in any link format. Safe to share between threads. */
public interface LinkReader {
  int nodeCount();

  long linkCount();

  /** Returns a new cursor, for one thread. */
  LinkCursor cursor();

  /**
   * As {@link #cursor}, but its look-ups leave no index of single lists behind in the reader. They
   * are slower, and the reader's memory then grows far less with the graph.
   */
  default LinkCursor uncachedCursor() {
    return cursor();
  }

  /**
   * Returns the bits that each component of the format takes, in the order to show them. The values
   * add up to the section's size.
   */
  Map<String, Long> bitsByComponent();

  /** Returns the parameters that the writer chose for this graph, in the order to show them. */
  default Map<String, Long> parameters() {
    return Map.of();
  }
}
