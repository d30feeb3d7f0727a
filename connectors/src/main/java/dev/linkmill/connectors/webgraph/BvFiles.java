package dev.linkmill.connectors.webgraph;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.LinkCursor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The files of a BV graph with WebGraph's default settings, in memory. */
public final class BvFiles {
  private final byte[] graph;
  private final byte[] offsets;
  private final String properties;

  public BvFiles(Adjacency links) throws IOException {
    ByteArrayOutputStream graphFile = new ByteArrayOutputStream();
    ByteArrayOutputStream offsetsFile = new ByteArrayOutputStream();
    BvBitOutput lists = new BvBitOutput(graphFile);
    BvBitOutput lengths = new BvBitOutput(offsetsFile);
    BvEncoder encoder =
        new BvEncoder(links.targets(), LongStream.range(0, links.nodeCount()).toArray(), lists);
    lengths.writeGamma(0);
    for (int node = 0; node < links.nodeCount(); node++) {
      long before = lists.size();
      encoder.encode(node, links.start(node), links.end(node));
      lengths.writeGamma(lists.size() - before);
    }
    lists.finish();
    lengths.finish();
    graph = graphFile.toByteArray();
    offsets = offsetsFile.toByteArray();
    properties = WebGraphLayout.properties(links.nodeCount(), links.linkCount());
  }

  /** The bytes of the {@code .graph} and {@code .offsets} files. */
  public long size() {
    return (long) graph.length + offsets.length;
  }

  public Supplier<LinkCursor> open() throws IOException {
    return BvCursor.open(graph, offsets, properties);
  }
}
