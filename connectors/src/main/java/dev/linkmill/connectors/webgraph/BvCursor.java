package dev.linkmill.connectors.webgraph;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.linkmill.codec.graph.LinkCursor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads any list of a BV graph that this process has encoded. Lists that are read in order from the
 * first are decoded once, and any other with its chain of references.
 */
final class BvCursor implements LinkCursor {
  private final BvProperties properties;
  private final byte[] graph;
  private final long[] starts;
  private final BvDecoder scan;
  private final Lookup lookup;
  private int[] targets = IntArrays.EMPTY_ARRAY;

  private BvCursor(BvProperties properties, byte[] graph, long[] starts) {
    this.properties = properties;
    this.graph = graph;
    this.starts = starts;
    scan = new BvDecoder(new BvBitInput(graph), properties);
    lookup = new Lookup();
  }

  /** Takes the contents of the three files. The cursors share the offsets, 8 bytes a node. */
  static Supplier<LinkCursor> open(byte[] graph, byte[] offsets, String propertiesText)
      throws IOException {
    BvProperties properties =
        BvProperties.read(
            "a BV graph", new ByteArrayInputStream(propertiesText.getBytes(US_ASCII)));
    BvBitInput lengths = new BvBitInput(offsets);
    long[] starts = new long[Math.toIntExact(properties.nodes())];
    long start = 0;
    for (int node = 0; node < starts.length; node++) {
      start += BvCode.GAMMA.read(lengths, properties.parameter());
      starts[node] = start;
    }
    return () -> new BvCursor(properties, graph, starts);
  }

  @Override
  public int read(int node) {
    try {
      LongList list = node == scan.node() + 1 && scan.next() ? scan.targets() : lookup.listOf(node);
      targets = IntArrays.grow(targets, list.size(), 0);
      for (int index = 0; index < list.size(); index++) {
        targets[index] = (int) list.getLong(index);
      }
      return list.size();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  @Override
  public int[] targets() {
    return targets;
  }

  @Override
  public int offset() {
    return 0;
  }

  /**
   * Decodes the lists at one depth of a reference chain. It keeps its place in the graph while the
   * next depth reads the reference.
   */
  private final class Lookup {
    private final BvBitInput in = new BvBitInput(graph);
    private final BvLists lists = new BvLists(properties, in, this::reference);
    private final LongArrayList list = new LongArrayList();
    private @Nullable Lookup deeper;

    LongArrayList listOf(long node) throws IOException {
      in.seek(starts[(int) node]);
      lists.read(node, properties.arcs(), list);
      return list;
    }

    private LongArrayList reference(long node) throws IOException {
      if (deeper == null) {
        deeper = new Lookup();
      }
      return deeper.listOf(node);
    }
  }
}
