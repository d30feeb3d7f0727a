package dev.linkmill.benchmarks.codec;

import dev.linkmill.analysis.pack.TargetSums;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import java.util.Map;

/** A graph that is read through linkmill's cursors. */
final class CursorLists implements Contender.Lists {
  private final LinkReader reader;
  private final LinkCursor lookups;

  CursorLists(LinkReader reader) {
    this(reader, reader.cursor());
  }

  CursorLists(LinkReader reader, LinkCursor lookups) {
    this.reader = reader;
    this.lookups = lookups;
  }

  @Override
  public long sumOf(int node) {
    return TargetSums.ofList(lookups, node);
  }

  @Override
  public long sumOfAll() {
    // A new cursor has nothing left over from the last scan.
    return TargetSums.ofAllLists(reader.cursor(), reader.nodeCount());
  }

  @Override
  public boolean hasLink(int source, int target) {
    return lookups.hasLink(source, target);
  }

  @Override
  public Map<String, Long> parameters() {
    return reader.parameters();
  }
}
