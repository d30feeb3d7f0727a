package dev.linkmill.analysis.graph;

import dev.linkmill.codec.ids.IdReader;
import java.util.Arrays;

/** An ascending map from the ordinals of a piece to the nodes of the graph. */
interface NodeMap {
  NodeMap IDENTITY =
      new NodeMap() {
        @Override
        public int node(int ordinal) {
          return ordinal;
        }

        @Override
        public int search(int node) {
          return node;
        }
      };

  int node(int ordinal);

  /** As {@link Arrays#binarySearch}. */
  int search(int node);

  /** The first ordinal whose node is not below {@code node}. */
  default int ceiling(int node) {
    int found = search(node);
    return found < 0 ? -found - 1 : found;
  }

  /** Keeps the nodes as a file keeps its ids. */
  record Stored(IdReader nodes) implements NodeMap {
    @Override
    public int node(int ordinal) {
      return (int) nodes.id(ordinal);
    }

    @Override
    public int search(int node) {
      return nodes.search(node);
    }
  }
}
