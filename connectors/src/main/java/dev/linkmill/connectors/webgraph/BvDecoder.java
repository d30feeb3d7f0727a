package dev.linkmill.connectors.webgraph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Decodes a BV graph from first node to last, which needs no offsets. */
final class BvDecoder {
  private final BvProperties properties;
  private final BvLists lists;

  /** The lists that the next one may copy from, in a ring. */
  private final LongArrayList[] recent;

  private long node = -1;
  private long arcs;

  BvDecoder(InputStream graph, String propertiesName, InputStream propertiesText) {
    this(new BvBitInput(graph), BvProperties.read(propertiesName, propertiesText));
  }

  BvDecoder(BvBitInput graph, BvProperties properties) {
    this.properties = properties;
    recent = new LongArrayList[properties.window() + 1];
    Arrays.setAll(recent, unused -> new LongArrayList());
    lists = new BvLists(properties, graph, this::listOf);
  }

  long nodeCount() {
    return properties.nodes();
  }

  long node() {
    return node;
  }

  /** The current node's targets in ascending order, valid until {@link #next}. */
  LongList targets() {
    return listOf(node);
  }

  /** Moves to the next node, and returns false after the last. */
  boolean next() throws IOException {
    if (node + 1 == properties.nodes()) {
      BvLists.check(arcs == properties.arcs(), "it holds fewer links than its properties declare");
      return false;
    }
    LongArrayList list = listOf(++node);
    lists.read(node, properties.arcs() - arcs, list);
    arcs += list.size();
    return true;
  }

  private LongArrayList listOf(long owner) {
    return recent[(int) (owner % recent.length)];
  }
}
