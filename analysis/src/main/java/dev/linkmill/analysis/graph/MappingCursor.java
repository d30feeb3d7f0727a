package dev.linkmill.analysis.graph;

import dev.linkmill.codec.graph.LinkCursor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Maps the targets of a subgraph from its ordinals to nodes of the graph. It caches recent targets,
 * because lists share them.
 */
final class MappingCursor implements LinkCursor {
  private static final int SLOTS = 1 << 11;

  private final LinkCursor ordinals;
  private final NodeMap map;
  private final int[] knownOrdinals = new int[SLOTS];
  private final int[] knownNodes = new int[SLOTS];
  private int[] targets = IntArrays.EMPTY_ARRAY;

  MappingCursor(LinkCursor ordinals, NodeMap map) {
    this.ordinals = ordinals;
    this.map = map;
    Arrays.fill(knownOrdinals, -1);
  }

  @Override
  public int read(int source) {
    int degree = ordinals.read(source);
    int[] list = ordinals.targets();
    int offset = ordinals.offset();
    targets = IntArrays.grow(targets, degree, 0);
    for (int index = 0; index < degree; index++) {
      int ordinal = list[offset + index];
      int slot = ordinal & (SLOTS - 1);
      if (knownOrdinals[slot] != ordinal) {
        knownOrdinals[slot] = ordinal;
        knownNodes[slot] = map.node(ordinal);
      }
      targets[index] = knownNodes[slot];
    }
    return degree;
  }

  @Override
  public int[] targets() {
    return targets;
  }

  @Override
  public int offset() {
    return 0;
  }
}
