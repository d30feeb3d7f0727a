package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One way to store a graph. All of them do the same work, on one thread. */
sealed interface Contender permits WebGraphContender, StripedWebGraphContender, PackedContender {
  Contender WEBGRAPH = new WebGraphContender();
  Contender STRIPED_WEBGRAPH = new StripedWebGraphContender();
  Contender SEALED =
      new PackedContender("list, as sealed", LinkFormat.LIST, Effort.FAST, /* cached= */ true);

  /** The list format as segments of names read it, with no four bytes for each node on the heap. */
  Contender UNCACHED =
      new PackedContender("list, uncached", LinkFormat.LIST, Effort.BEST, /* cached= */ false);

  /** Reads a stored graph. Every target goes into a sum, so that no decoding can be put off. */
  interface Lists {
    long sumOf(int node);

    long sumOfAll();

    boolean hasLink(int source, int target);

    /** Returns the parameters that the encoder chose for this graph. */
    default Map<String, Long> parameters() {
      return Map.of();
    }
  }

  String name();

  /** Writes files into {@code folder}, and returns the bytes that random access needs. */
  long encode(Adjacency graph, Path folder) throws IOException;

  Lists open(Path folder) throws IOException;

  /** Returns the contender that writes a format as {@code pack} does. */
  static Contender of(LinkFormat format) {
    return new PackedContender(format.toString(), format, Effort.BEST, /* cached= */ true);
  }

  /** Returns WebGraph, followed by the contenders for these formats. */
  static List<Contender> field(Collection<LinkFormat> formats) {
    List<Contender> field = new ArrayList<>(List.of(WEBGRAPH));
    for (LinkFormat format : formats) {
      if (format == LinkFormat.LIST) {
        field.add(SEALED);
        field.add(UNCACHED);
      }
      field.add(of(format));
    }
    return field;
  }

  static Contender named(String name) {
    return Stream.concat(field(List.of(LinkFormat.values())).stream(), Stream.of(STRIPED_WEBGRAPH))
        .filter(contender -> contender.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
