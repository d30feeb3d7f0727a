package dev.linkmill.analysis.graph;

import dev.linkmill.codec.ids.IdReader;
import java.util.Arrays;

/** An ascending map from the ordinals of a subgraph to the nodes of the graph. */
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

  /** Finds the ordinal of a node, with the result that {@link Arrays#binarySearch} would give. */
  int search(int node);

  /** The first ordinal whose node is not below {@code node}. */
  default int ceiling(int node) {
    int found = search(node);
    return found < 0 ? -found - 1 : found;
  }

  /** A map that stores its nodes in the format of a packed file's ids. */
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
