package dev.linkmill.analysis.pack;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.connectors.webgraph.BvFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Supplier;

/** One way to store a graph, for a {@link FormatComparison}. */
record ComparedFormat(String name, Encoder encoder) {
  /** The peers number nodes from 0, so they are charged what a packed file pays for its ids. */
  static final ComparedFormat BV =
      new ComparedFormat(
          "bv",
          graph -> {
            BvFiles files = new BvFiles(graph.links());
            return new Encoded(files.size() + idBytes(graph), files::open, /* inBlocks= */ false);
          });

  static final ComparedFormat ELIAS_FANO =
      new ComparedFormat(
          "elias-fano",
          graph -> {
            byte[] file = EliasFanoLists.write(graph.links());
            return new Encoded(
                file.length + idBytes(graph),
                () -> EliasFanoLists.open(file),
                /* inBlocks= */ false);
          });

  interface Encoder {
    Encoded encode(NumberedGraph graph) throws IOException;
  }

  /** Opens the encoded graph. This is a separate step, so that it is not timed. */
  interface Opener {
    Supplier<LinkCursor> open() throws IOException;
  }

  record Encoded(long bytes, Opener cursors, boolean inBlocks) {}

  /** Returns one of our formats, encoded as {@code pack} writes it. */
  static ComparedFormat of(LinkFormat format) {
    String name = format.toString();
    return new ComparedFormat(
        name,
        graph -> {
          ByteArrayOutputStream file = new ByteArrayOutputStream();
          graph.write(format, file);
          return new Encoded(
              file.size(),
              () -> PackedGraph.open(ByteSource.of(name, file.toByteArray())).links()::cursor,
              format.isInBlocks());
        });
  }

  private static int idBytes(NumberedGraph graph) {
    ByteWriter section = new ByteWriter();
    IdWriter.write(graph.ids(), graph.ids().length, section);
    return section.size();
  }
}
