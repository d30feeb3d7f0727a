package dev.linkmill.pipeline.export;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.order.NodeOrdering;
import dev.linkmill.codec.order.Permutation;
import dev.linkmill.store.graph.LinkTable;
import dev.linkmill.store.graph.NodeTable;
import dev.linkmill.store.graph.SortedTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Renumbers a graph whose ids run from 0 in node order. It holds the links between those ids in
 * memory; names and weights stay on disk.
 */
final class OrderingStep {
  private OrderingStep() {}

  static void run(
      NodeOrdering ordering,
      long nodeCount,
      SpilledRecords spilled,
      Consumer<ExportRecord> output) {
    List<SpilledRecords.Stored> parts = spilled.all(ExportRecord.Kind.LINKS).toList();
    long linkCount = parts.stream().mapToLong(part -> LinkTable.read(part.content()).size()).sum();
    try {
      ordering.requireRoom(nodeCount, linkCount);
    } catch (LinkmillException refusal) {
      throw new SuppressRestartsException(refusal);
    }
    Permutation permutation = ordering.of(load(parts, (int) nodeCount, (int) linkCount));
    pass(
        ExportRecord.Kind.LINKS,
        spilled,
        table -> LinkTable.read(table).permute(permutation),
        output);
    pass(
        ExportRecord.Kind.NODES,
        spilled,
        table -> NodeTable.read(table).permute(permutation),
        output);
  }

  /**
   * Joins the parts into one graph. The parts are in order, so their links ascend from the first
   * part to the last.
   */
  private static Adjacency load(List<SpilledRecords.Stored> parts, int nodeCount, int linkCount) {
    int[] offsets = new int[nodeCount + 1];
    int[] targets = new int[linkCount];
    int size = 0;
    for (SpilledRecords.Stored part : parts) {
      LinkTable links = LinkTable.read(part.content());
      long[] ids = links.nodes().ids();
      for (int source = 0; source < links.nodes().size(); source++) {
        offsets[(int) ids[source] + 1] += links.lists().degree(source);
      }
      for (int link = 0; link < links.size(); link++) {
        targets[size++] = (int) ids[links.target(link)];
      }
    }
    Arrays.parallelPrefix(offsets, Integer::sum);
    return new Adjacency(offsets, targets);
  }

  private static void pass(
      ExportRecord.Kind kind,
      SpilledRecords spilled,
      Function<byte[], SortedTable> renumber,
      Consumer<ExportRecord> output) {
    for (int part : spilled.parts(kind).keySet()) {
      for (byte[] table : spilled.contents(kind, part)) {
        output.accept(
            new ExportRecord(kind, part, ExportRecord.NONE, renumber.apply(table).toBytes()));
      }
    }
  }
}
