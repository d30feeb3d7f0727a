package dev.linkmill.analysis.graph;

import java.util.OptionalInt;

/** Names the nodes of a graph as users write them. Safe to share between threads. */
public interface NodeNames {
  int count();

  String name(int node);

  /**
   * Finds a node by its name, after normalising a URL or a host. Returns nothing for an unknown
   * node, and fails on a name that no node of this graph could have.
   */
  OptionalInt find(String name);
}
