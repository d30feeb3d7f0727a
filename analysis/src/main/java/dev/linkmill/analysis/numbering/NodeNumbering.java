package dev.linkmill.analysis.numbering;

import static java.util.Objects.requireNonNull;

import dev.linkmill.store.graph.NodeDictionary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;

/** The ids of a whole export. New nodes follow those of an earlier export, in node order. */
public final class NodeNumbering {
  /** When the ids of an {@code id} store are exported as they are. */
  public enum OwnIds {
    NEVER,
    /** If at least half of the ids up to the highest are in use. */
    IF_DENSE,
    ALWAYS
  }

  private final Map<Integer, Long> firstIds = new HashMap<>();
  private final boolean own;
  private final long nodeCount;
  private final long highest;

  /**
   * Numbers the nodes of all ranges.
   *
   * @param ranges the counts of each range, by its place in node order
   * @param earlierIds how many ids an earlier export has given out
   */
  public NodeNumbering(SortedMap<Integer, RangeCounts> ranges, OwnIds rule, long earlierIds) {
    long next = earlierIds;
    for (Map.Entry<Integer, RangeCounts> range : ranges.entrySet()) {
      firstIds.put(range.getKey(), next);
      next += range.getValue().added();
    }
    nodeCount = ranges.values().stream().mapToLong(RangeCounts::present).sum();
    long highestOwn = ranges.values().stream().mapToLong(RangeCounts::highest).max().orElse(-1);
    own =
        rule == OwnIds.ALWAYS
            || (rule == OwnIds.IF_DENSE && highestOwn / 2 < Math.max(1, nodeCount));
    highest = own ? highestOwn : next - 1;
  }

  public boolean keepsOwnIds() {
    return own;
  }

  public long nodeCount() {
    return nodeCount;
  }

  /** The highest id, or -1 if there is none. */
  public long highestId() {
    return highest;
  }

  /**
   * Returns the ids of some nodes.
   *
   * @param claims the claims of these nodes, by the range that made them
   */
  public long[] ids(NodeDictionary nodes, SortedMap<Integer, long[]> claims) {
    if (own) {
      return Arrays.copyOf(nodes.ids(), nodes.size());
    }
    long[] ids = new long[nodes.size()];
    int node = 0;
    for (Map.Entry<Integer, long[]> range : claims.entrySet()) {
      long first = requireNonNull(firstIds.get(range.getKey()));
      for (long claim : range.getValue()) {
        ids[node++] = claim >= 0 ? claim : first + ~claim;
      }
    }
    return ids;
  }
}
