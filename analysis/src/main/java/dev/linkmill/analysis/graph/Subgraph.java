package dev.linkmill.analysis.graph;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.ids.IdReader;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.FileType;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.io.SectionFileWriter;
import dev.linkmill.store.graph.LinkPairs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The links of some nodes, coded between the ordinals of only those nodes that they touch. So the
 * cost of a subgraph does not depend on the size of the graph.
 *
 * @param first the lowest ordinal that may have links
 * @param end the ordinal after the highest, and above {@code first}
 * @param memoryBytes the heap that the subgraph takes
 */
record Subgraph(LinkReader links, NodeMap nodes, int first, int end, long memoryBytes) {
  /**
   * How many nodes one task scans. They are enough to make up for decoding the block or the
   * references that lie before the first.
   */
  private static final int SCAN_NODES = 1 << 15;

  private static final FileType IN_MEMORY = new FileType("graph in memory", "LMAN", 1);

  /** Links in the list format, whose ordinals are not yet mapped to nodes of the graph. */
  record Unmapped(Section links, int first, int end) {
    /** Takes one or more distinct links, ascending, between ordinals below {@code count}. */
    static Unmapped encode(int[] sources, int[] targets, int count) {
      Adjacency lists = LinkPairs.group(sources, targets, count);
      return new Unmapped(
          section(output -> LinkFormat.LIST.write(lists, Effort.FAST, output)),
          sources[0],
          sources[sources.length - 1] + 1);
    }

    Subgraph map(long[] nodes) {
      Section map = section(output -> IdWriter.write(nodes, nodes.length, output));
      return new Subgraph(
          LinkFormat.LIST.open(links),
          new NodeMap.Stored(new IdReader(map)),
          first,
          end,
          (long) links.size() + map.size());
    }
  }

  private record Stretch(Subgraph subgraph, int first, int end) {}

  /** Visits the lists of some subgraphs on all cores. */
  static void scan(
      List<Subgraph> subgraphs, Supplier<? extends CompressedGraph.ListVisitor> visitors) {
    List<Stretch> stretches = new ArrayList<>();
    for (Subgraph subgraph : subgraphs) {
      for (int from = subgraph.first, to; from < subgraph.end; from = to) {
        to = from + Math.min(SCAN_NODES, subgraph.end - from);
        stretches.add(new Stretch(subgraph, from, to));
      }
    }
    ParallelTasks.forEach(
        stretches.size(),
        index -> {
          Stretch stretch = stretches.get(index);
          CompressedGraph.ListVisitor visitor = visitors.get();
          stretch.subgraph.visit(stretch.first, stretch.end, visitor);
          visitor.finish();
        });
  }

  long linkCount() {
    return links.linkCount();
  }

  int firstNode() {
    return nodes.node(first);
  }

  /** Returns a cursor that reads a list by its ordinal, and gives its targets as nodes. */
  LinkCursor cursor() {
    return nodes.equals(NodeMap.IDENTITY)
        ? links.cursor()
        : new MappingCursor(links.cursor(), nodes);
  }

  /** Visits the lists of a range of ordinals. */
  void visit(int from, int to, CompressedGraph.ListVisitor visitor) {
    LinkCursor cursor = cursor();
    for (int ordinal = from; ordinal < to; ordinal++) {
      int degree = cursor.read(ordinal);
      if (degree > 0) {
        visitor.visit(nodes.node(ordinal), cursor.targets(), cursor.offset(), degree);
      }
    }
  }

  private static Section section(Consumer<ByteWriter> content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      SectionFileWriter file = new SectionFileWriter(IN_MEMORY, bytes);
      file.section(0, content);
      file.finish();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return new SectionFile(IN_MEMORY, ByteSource.of(IN_MEMORY.description(), bytes.toByteArray()))
        .section(0);
  }
}
