package dev.linkmill.connectors.webgraph;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.graph.DeltaColumns;
import dev.linkmill.store.graph.LinkTable;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Joins parts of a graph into one bit stream, with its offsets. A part's first and last lists may
 * go on in its neighbours, so they come as plain gaps and are encoded here, with no reference.
 *
 * <pre>
 * block = list [varint:nodes bits:graph bits:offsets list]
 * list  = varint:node varint:length varint:gap*
 * </pre>
 */
final class BvJoiner {
  private final BvBitOutput graph;
  private final BvBitOutput offsets;

  /** The gaps of the list that is being put together: a byte or two a link, however long it is. */
  private final ByteWriter gaps = new ByteWriter();

  private long degree;
  private long lastTarget;

  /** The first node that is not written yet. */
  private long node;

  BvJoiner(OutputStream graphFile, OutputStream offsetsFile) throws IOException {
    graph = new BvBitOutput(graphFile);
    offsets = new BvBitOutput(offsetsFile);
    offsets.writeGamma(0);
  }

  static byte[] encode(LinkTable links) throws IOException {
    long[] ids = links.nodes().ids();
    ByteWriter block = new ByteWriter();
    Adjacency lists = links.lists();
    int firstSource = links.source(0);
    int lastSource = links.source(links.size() - 1);
    writeList(links, firstSource, block);
    if (firstSource < lastSource) {
      BvBitOutput graph = new BvBitOutput();
      BvBitOutput offsets = new BvBitOutput();
      BvEncoder encoder = new BvEncoder(lists.targets(), ids, graph);
      long first = ids[firstSource] + 1;
      long last = ids[lastSource];
      int source = firstSource + 1;
      for (long node = first; node < last; node++) {
        // An id that is not in the dictionary has an empty list.
        int start = lists.start(source);
        int end = ids[source] == node ? lists.end(source++) : start;
        long before = graph.size();
        encoder.encode(node, start, end);
        offsets.writeGamma(graph.size() - before);
      }
      block.writeVarLong(last - first);
      graph.save(block);
      offsets.save(block);
      writeList(links, lastSource, block);
    }
    return block.toByteArray();
  }

  private static void writeList(LinkTable links, int source, ByteWriter block) {
    long[] ids = links.nodes().ids();
    int start = links.lists().start(source);
    int end = links.lists().end(source);
    block.writeVarLong(ids[source]);
    block.writeVarLong(end - start);
    for (int link = start; link < end; link++) {
      block.writeVarLong(
          ids[links.target(link)] - (link == start ? 0 : ids[links.target(link - 1)]));
    }
  }

  void add(byte[] bytes) throws IOException {
    ByteReader block = DeltaColumns.reader(bytes);
    addList(block);
    if (block.remaining() > 0) {
      advanceTo(node + 1);
      node += block.readVarLong();
      graph.append(block);
      offsets.append(block);
      addList(block);
    }
  }

  void finish(long nodeCount) throws IOException {
    advanceTo(nodeCount);
    graph.finish();
    offsets.finish();
  }

  private void addList(ByteReader block) throws IOException {
    advanceTo(block.readVarLong());
    long target = 0;
    for (long left = block.readVarLong(); left > 0; left--, degree++) {
      target += block.readVarLong();
      gaps.writeVarLong(target - lastTarget);
      lastTarget = target;
    }
  }

  private void advanceTo(long next) throws IOException {
    for (; node < next; node++) {
      long before = graph.size();
      graph.writeGamma(degree);
      if (degree > 0) {
        graph.writeUnary(0);
        new BvExtraNodes().write(node, this::forEachRun, graph);
        gaps.clear();
        degree = 0;
        lastTarget = 0;
      }
      offsets.writeGamma(graph.size() - before);
    }
  }

  private void forEachRun(BvExtraNodes.RunConsumer runs) throws IOException {
    ByteReader input = DeltaColumns.reader(gaps.array());
    long first = input.readVarLong();
    long length = 1;
    for (long left = degree - 1; left > 0; left--) {
      long gap = input.readVarLong();
      if (gap > 1) {
        runs.accept(first, length);
        first += length - 1 + gap;
        length = 0;
      }
      length++;
    }
    runs.accept(first, length);
  }
}
