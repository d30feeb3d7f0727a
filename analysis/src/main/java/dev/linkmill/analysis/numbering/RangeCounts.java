package dev.linkmill.analysis.numbering;

import dev.linkmill.store.graph.DeltaColumns;

/**
 * What the other ranges need to know of one range of nodes.
 *
 * @param present the nodes that the snapshot has
 * @param added those of them that have no earlier id
 * @param highest the highest of the store's own ids, or -1 if its nodes have names
 */
public record RangeCounts(long present, long added, long highest) {
  public static RangeCounts read(byte[] bytes) {
    long[] fields = DeltaColumns.read(bytes);
    return new RangeCounts(fields[0], fields[1], fields[2]);
  }

  public byte[] toBytes() {
    return DeltaColumns.write(present, added, highest);
  }
}
