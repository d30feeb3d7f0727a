package dev.linkmill.store.graph;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.store.table.IdList;
import dev.linkmill.store.table.ListRole;
import dev.linkmill.store.table.NodeList;
import dev.linkmill.store.table.RankedBits;
import dev.linkmill.store.table.RecordLists;
import dev.linkmill.store.table.RecordTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Distinct links in ascending order, between the ordinals of a dictionary that holds no other
 * nodes. A node's links may go on in the next table, so that no list has to fit in memory.
 */
public final class LinkTable implements SortedTable {
  private static final int LINK_BYTES = 2 * Integer.BYTES;

  private final NodeDictionary nodes;
  private final int[] sources;
  private final int[] targets;
  private final long @Nullable [] weights;

  private LinkTable(NodeDictionary nodes, int[] sources, int[] targets, long @Nullable [] weights) {
    this.nodes = nodes;
    this.sources = sources;
    this.targets = targets;
    this.weights = weights;
  }

  /** The live links of some records. */
  public static LinkTable of(RecordTable table, int[] records) {
    RecordLists lists = table.lists(ListRole.LINKS);
    int[] sources =
        new int[IntStream.of(records).map(record -> lists.end(record) - lists.start(record)).sum()];
    int[] targets = new int[sources.length];
    int size = 0;
    for (int record : records) {
      for (int link = lists.start(record); link < lists.end(record); link++) {
        sources[size] = table.source(record);
        targets[size++] = lists.target(link);
      }
    }
    return withUsedNodes(new NodeDictionary(table.dictionary(), null), sources, targets, null);
  }

  public static LinkTable read(byte[] bytes) {
    ByteReader input = DeltaColumns.reader(bytes);
    NodeDictionary nodes = NodeDictionary.read(input);
    int[] sources = new int[input.readVarInt(input.remaining())];
    int[] targets = new int[sources.length];
    for (int link = 0, source = 0; link < sources.length; ) {
      source += (int) input.readVarLong();
      int end = link + (int) input.readVarLong();
      for (int target = 0; link < end; link++) {
        target += (int) input.readVarLong();
        sources[link] = source;
        targets[link] = target;
      }
    }
    return new LinkTable(
        nodes, sources, targets, input.remaining() > 0 ? DeltaColumns.read(input) : null);
  }

  /** The links of one or more tables. The weights of a link that several have add up. */
  public static LinkTable merge(List<LinkTable> tables) {
    NodeDictionary.Ranked merged =
        NodeDictionary.merge(tables.stream().map(LinkTable::nodes).toList());
    int[] sources = new int[tables.stream().mapToInt(LinkTable::size).sum()];
    int[] targets = new int[sources.length];
    long[] weights = tables.get(0).isWeighted() ? new long[sources.length] : null;
    int size = 0;
    int base = 0;
    for (LinkTable table : tables) {
      for (int link = 0; link < table.size(); link++, size++) {
        sources[size] = merged.ordinals[base + table.sources[link]];
        targets[size] = merged.ordinals[base + table.targets[link]];
        if (weights != null) {
          weights[size] = table.weight(link);
        }
      }
      base += table.nodes.size();
    }
    return new LinkTable(merged.nodes, sources, targets, weights).sorted();
  }

  public NodeDictionary nodes() {
    return nodes;
  }

  @Override
  public int size() {
    return sources.length;
  }

  public int source(int link) {
    return sources[link];
  }

  public int target(int link) {
    return targets[link];
  }

  /** The backing array of {@link #target}. */
  public int[] targets() {
    return targets;
  }

  /** The end of the list that a link is in. */
  public int endOfList(int link) {
    int end = link + 1;
    while (end < size() && sources[end] == sources[link]) {
      end++;
    }
    return end;
  }

  public boolean isWeighted() {
    return weights != null;
  }

  /** How many links between pages a link stands for. */
  public long weight(int link) {
    return weights == null ? 1 : weights[link];
  }

  public LinkTable withoutWeights() {
    return new LinkTable(nodes, sources, targets, null);
  }

  public LinkTable transpose() {
    return new LinkTable(nodes, targets, sources, weights).sorted();
  }

  /** Puts each node in a group. The links between two groups become one, weighed by their count. */
  public LinkTable fold(NodeList groups) {
    long[] counts = new long[size()];
    Arrays.setAll(counts, this::weight);
    return rekey(NodeDictionary.rank(groups, null), counts);
  }

  /** Gives each node an id. */
  public LinkTable renumber(long[] ids, boolean keepNames) {
    return rekey(NodeDictionary.rank(new IdList(ids), keepNames ? nodes.keys() : null), weights);
  }

  /** Gives nodes that have ids other ones. */
  public LinkTable permute(Permutation permutation) {
    return rekey(nodes.permute(permutation), weights);
  }

  @Override
  public LinkPosition position(int row) {
    return new LinkPosition(nodes.keys().key(sources[row]), nodes.keys().key(targets[row]));
  }

  /** A node weighs anew after each pick, since each slice takes a copy of the nodes it uses. */
  @Override
  public List<LinkPosition> sample(long first, long step) {
    List<LinkPosition> picks = new ArrayList<>();
    int[] lastCounted = new int[nodes.size()];
    long left = first;
    for (int link = 0; link < size(); link++) {
      left -= LINK_BYTES + (weights == null ? 0 : Long.BYTES);
      left -= weighOnce(sources[link], lastCounted, picks.size() + 1);
      left -= weighOnce(targets[link], lastCounted, picks.size() + 1);
      for (; left < 0; left += step) {
        picks.add(position(link));
      }
    }
    return picks;
  }

  @Override
  public LinkTable slice(int from, int to) {
    return withUsedNodes(
        nodes,
        Arrays.copyOfRange(sources, from, to),
        Arrays.copyOfRange(targets, from, to),
        weights == null ? null : Arrays.copyOfRange(weights, from, to));
  }

  @Override
  public byte[] toBytes() {
    ByteWriter output = new ByteWriter();
    nodes.write(output);
    output.writeVarLong(size());
    for (int link = 0, source = 0; link < size(); ) {
      int end = endOfList(link);
      output.writeVarLong(sources[link] - source);
      output.writeVarLong(end - link);
      source = sources[link];
      for (int target = 0; link < end; link++) {
        output.writeVarLong(targets[link] - target);
        target = targets[link];
      }
    }
    if (weights != null) {
      DeltaColumns.write(weights, output);
    }
    return output.toByteArray();
  }

  private long weighOnce(int node, int[] lastCounted, int round) {
    if (lastCounted[node] == round) {
      return 0;
    }
    lastCounted[node] = round;
    return nodes.weight(node);
  }

  private static LinkTable withUsedNodes(
      NodeDictionary nodes, int[] sources, int[] targets, long @Nullable [] weights) {
    int[] used =
        RankedBits.rank(
            nodes.size(), List.of(IntArrayList.wrap(sources), IntArrayList.wrap(targets)));
    return new LinkTable(nodes.select(used), sources, targets, weights);
  }

  private LinkTable rekey(NodeDictionary.Ranked ranked, long @Nullable [] newWeights) {
    int[] newSources = new int[size()];
    int[] newTargets = new int[size()];
    for (int link = 0; link < size(); link++) {
      newSources[link] = ranked.ordinals[sources[link]];
      newTargets[link] = ranked.ordinals[targets[link]];
    }
    return new LinkTable(ranked.nodes, newSources, newTargets, newWeights).sorted();
  }

  /** Restores the order of a table that is being built, and joins its repeated links. */
  private LinkTable sorted() {
    int ordered = 1;
    while (ordered < size() && pair(ordered - 1) < pair(ordered)) {
      ordered++;
    }
    if (ordered >= size()) {
      return this;
    }
    int[] order = sortBy(sources, sortBy(targets, IntStream.range(0, size()).toArray()));
    int[] newSources = new int[size()];
    int[] newTargets = new int[size()];
    long[] newWeights = weights == null ? null : new long[size()];
    int size = 0;
    long previous = -1;
    for (int link : order) {
      if (pair(link) != previous) {
        previous = pair(link);
        newSources[size] = sources[link];
        newTargets[size++] = targets[link];
      }
      if (newWeights != null) {
        newWeights[size - 1] += weight(link);
      }
    }
    return new LinkTable(
        nodes,
        IntArrays.trim(newSources, size),
        IntArrays.trim(newTargets, size),
        newWeights == null ? null : LongArrays.trim(newWeights, size));
  }

  private long pair(int link) {
    return (long) sources[link] << Integer.SIZE | targets[link];
  }

  /** A stable counting sort of links by one of their ends. */
  private int[] sortBy(int[] ends, int[] order) {
    int[] starts = new int[nodes.size() + 1];
    for (int node : ends) {
      starts[node + 1]++;
    }
    for (int node = 0; node < nodes.size(); node++) {
      starts[node + 1] += starts[node];
    }
    int[] sorted = new int[order.length];
    for (int link : order) {
      sorted[starts[ends[link]]++] = link;
    }
    return sorted;
  }
}
