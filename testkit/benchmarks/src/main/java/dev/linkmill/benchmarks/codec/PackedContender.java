package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.packed.PackedGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;

/** A packed file, checksums included, read through a memory mapping as the commands read it. */
record PackedContender(String name, LinkFormat format, Effort effort, boolean cached)
    implements Contender {
  @Override
  public long encode(Adjacency graph, Path folder) throws IOException {
    long[] ids = LongStream.range(0, graph.nodeCount()).toArray();
    try (OutputStream output = Files.newOutputStream(file(folder))) {
      PackedGraph.write(ids, graph, ids.length, format, effort, output);
    }
    return Files.size(file(folder));
  }

  @Override
  public Lists open(Path folder) {
    LinkReader reader = PackedGraph.open(ByteSource.map(file(folder))).links();
    return new CursorLists(reader, cached ? reader.cursor() : reader.uncachedCursor());
  }

  private Path file(Path folder) {
    return folder.resolve(format + "-" + effort);
  }
}
