package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.list.ListWriter;
import java.util.Optional;

/** Writes the stripe format, which docs/formats/stripe.md specifies. */
public final class StripeWriter {
  private StripeWriter() {}

  public static void write(Adjacency graph, Effort effort, ByteWriter output) {
    ByteWriter best = new ByteWriter();
    ListWriter.write(graph, effort, best);
    Optional<StripeSplit> split = StripeSearch.best(graph, StripeWriter::quickSize);
    if (split.isPresent()) {
      ByteWriter striped = new ByteWriter();
      split.get().writeStripe(striped);
      ListWriter.write(split.get().rest(), effort, striped);
      best = striped.size() < best.size() ? striped : best;
    }
    output.writeBytes(best.array(), 0, best.size());
  }

  private static long quickSize(Adjacency graph) {
    ByteWriter section = new ByteWriter();
    ListWriter.write(graph, Effort.FAST, section);
    return section.size();
  }
}
