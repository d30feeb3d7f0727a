package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.table.PackedTableWriter;

/** A graph cut in two: an encoded stripe, and the links that it leaves to another format. */
public final class StripeSplit {
  private final ByteWriter stripe = new ByteWriter();
  private final Adjacency rest;

  StripeSplit(Adjacency graph, StripeDiagonals diagonals, StripeDictionary dictionary) {
    int[] targets = graph.targets();
    int[] restOffsets = new int[graph.nodeCount() + 1];
    int[] restTargets = new int[graph.linkCount()];
    int restCount = 0;
    long[] doubts = new long[dictionary.size()];
    PackedTableWriter codes = new PackedTableWriter(1);
    for (int node = 0; node < graph.nodeCount(); node++) {
      int code = dictionary.bestSubset(diagonals.row(graph, node));
      codes.add(code);
      for (int link = graph.start(node); link < graph.end(node); link++) {
        long mask = diagonals.mask(node, targets[link]);
        if ((dictionary.pattern(code) & mask) == 0) {
          doubts[code] |= mask;
          restTargets[restCount++] = targets[link];
        }
      }
      restOffsets[node + 1] = restCount;
    }
    rest = new Adjacency(restOffsets, restTargets);

    PackedTableWriter entries = new PackedTableWriter(2);
    for (int code = 0; code < doubts.length; code++) {
      entries.add(dictionary.pattern(code), doubts[code]);
    }
    stripe.writeByte(Stripe.MARKER);
    diagonals.write(stripe);
    stripe.writeVarLong(graph.linkCount() - restCount);
    entries.write(stripe);
    codes.write(stripe);
  }

  int stripeBytes() {
    return stripe.size();
  }

  public void writeStripe(ByteWriter output) {
    output.writeBytes(stripe.array(), 0, stripe.size());
  }

  public Adjacency rest() {
    return rest;
  }
}
