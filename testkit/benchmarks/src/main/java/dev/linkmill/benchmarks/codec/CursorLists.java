package dev.linkmill.benchmarks.codec;

import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import java.util.Map;

/** A graph that is read through linkmill's cursors. */
final class CursorLists implements Contender.Lists {
  private final LinkReader reader;
  private final LinkCursor lookups;

  CursorLists(LinkReader reader) {
    this.reader = reader;
    lookups = reader.cursor();
  }

  @Override
  public long sumOf(int node) {
    return sum(lookups, node);
  }

  @Override
  public long sumOfAll() {
    // A new cursor has nothing left over from the last scan.
    LinkCursor cursor = reader.cursor();
    long sum = 0;
    for (int node = 0, count = reader.nodeCount(); node < count; node++) {
      sum += sum(cursor, node);
    }
    return sum;
  }

  @Override
  public boolean hasLink(int source, int target) {
    return lookups.hasLink(source, target);
  }

  @Override
  public Map<String, Long> parameters() {
    return reader.parameters();
  }

  private static long sum(LinkCursor cursor, int node) {
    int degree = cursor.read(node);
    return TargetChecksum.sum(cursor.targets(), cursor.offset(), degree);
  }
}
