package dev.linkmill.pipeline.export;

import dev.linkmill.analysis.numbering.NodeNumbering;
import dev.linkmill.analysis.numbering.RangeCounts;
import dev.linkmill.analysis.numbering.RangeIds;
import dev.linkmill.store.graph.DeltaColumns;
import dev.linkmill.store.graph.LinkTable;
import dev.linkmill.store.graph.NodeTable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Gives nodes their ids with no table of all nodes. Each part of the links sends its dictionary to
 * the tasks that own ranges of nodes. Those answer with claims (see {@link RangeIds}), and
 * broadcast how many they made.
 */
final class NumberingSteps {
  private NumberingSteps() {}

  /**
   * Returns the nodes of a part of the links, with that part as their origin, so that their claims
   * are sent back to it.
   */
  static ExportRecord ask(ExportRecord links) {
    return new ExportRecord(
        ExportRecord.Topic.NODES,
        links.part(),
        links.part(),
        NodeTable.of(LinkTable.read(links.content())).toBytes());
  }

  static void allocate(SpilledRecords inbox, Consumer<ExportRecord> output) {
    inbox
        .parts(ExportRecord.Topic.NODES)
        .forEach(
            (range, pieces) -> {
              RangeIds allocation =
                  new RangeIds(
                      pieces.stream().map(piece -> NodeTable.read(piece.content())).toList());
              for (int piece = 0; piece < pieces.size(); piece++) {
                int asker = pieces.get(piece).origin;
                if (asker != ExportRecord.NONE) {
                  output.accept(
                      new ExportRecord(
                          ExportRecord.Topic.CLAIMS,
                          asker,
                          range,
                          DeltaColumns.write(allocation.claims(piece))));
                }
              }
              output.accept(
                  new ExportRecord(
                      ExportRecord.Topic.NODES,
                      range,
                      ExportRecord.NONE,
                      allocation.nodes().toBytes()));
              output.accept(
                  new ExportRecord(
                      ExportRecord.Topic.CENSUS, 0, range, allocation.census().toBytes()));
            });
  }

  static void renumber(ExportPlan export, SpilledRecords inbox, Consumer<ExportRecord> output) {
    NodeNumbering numbering = numbering(export, inbox);
    inbox
        .parts(ExportRecord.Topic.LINKS)
        .forEach(
            (part, tables) -> {
              LinkTable links = LinkTable.read(tables.get(0).content());
              long[] ids =
                  numbering.ids(
                      links.nodes(),
                      byOrigin(inbox.get(ExportRecord.Topic.CLAIMS, part), DeltaColumns::read));
              output.accept(
                  new ExportRecord(
                      ExportRecord.Topic.LINKS,
                      part,
                      ExportRecord.NONE,
                      links.renumber(ids, export.namesInLinks()).toBytes()));
            });
    inbox
        .parts(ExportRecord.Topic.NODES)
        .forEach(
            (range, tables) -> {
              NodeTable nodes = NodeTable.read(tables.get(0).content());
              long[] ids =
                  numbering.ids(
                      nodes.nodes(), new TreeMap<>(Map.of(range, nodes.column(NodeTable.Fact.ID))));
              output.accept(
                  new ExportRecord(
                      ExportRecord.Topic.NODES,
                      range,
                      ExportRecord.NONE,
                      nodes.renumber(ids).toBytes()));
            });
  }

  static NodeNumbering numbering(ExportPlan export, SpilledRecords inbox) {
    return export.numbering(byOrigin(inbox.get(ExportRecord.Topic.CENSUS, 0), RangeCounts::read));
  }

  private static <T> SortedMap<Integer, T> byOrigin(
      List<SpilledRecords.Stored> parcels, Function<byte[], T> reader) {
    SortedMap<Integer, T> contents = new TreeMap<>();
    parcels.forEach(parcel -> contents.put(parcel.origin, reader.apply(parcel.content())));
    return contents;
  }
}
