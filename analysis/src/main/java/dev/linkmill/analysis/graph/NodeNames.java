package dev.linkmill.analysis.graph;

import java.util.OptionalInt;

/** Names the nodes of a graph as users write them. Safe to share between threads. */
public interface NodeNames {
  int count();

  String name(int node);

  /**
   * Returns nothing for an unknown node, and fails on what could be no node of this graph. URLs and
   * hosts are normalised first.
   */
  OptionalInt find(String name);
}
