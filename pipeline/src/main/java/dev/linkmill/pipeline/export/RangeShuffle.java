package dev.linkmill.pipeline.export;

import dev.linkmill.store.graph.LinkPosition;
import dev.linkmill.store.graph.LinkTable;
import dev.linkmill.store.graph.NodeTable;
import dev.linkmill.store.graph.SortedTable;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * Sorts tables into parts of about equal size in memory: it samples them, picks bounds from the
 * samples, and cuts every table at those bounds. The parts depend on the tables alone, never on the
 * parallelism.
 */
record RangeShuffle(int parallelism, long partWeight) {
  private static final int SAMPLES_PER_PART = 64;

  /** Sorts links or nodes into one table for each part. */
  DataStream<ExportRecord> sort(ExportRecord.Topic topic, DataStream<ExportRecord> tables) {
    return SpillingOperator.of(
        "Merge " + name(topic),
        parallelism,
        cut(topic, tables),
        (inbox, output, task) ->
            inbox
                .parts(topic)
                .forEach(
                    (part, pieces) ->
                        output.accept(
                            new ExportRecord(
                                topic, part, ExportRecord.NONE, merge(topic, pieces).toBytes()))));
  }

  /**
   * Cuts tables into slices, and sends the slices of each part to one task. A slice keeps the
   * origin of its table.
   */
  DataStream<ExportRecord> cut(ExportRecord.Topic topic, DataStream<ExportRecord> tables) {
    long step = Math.max(1, partWeight / SAMPLES_PER_PART);
    DataStream<ExportRecord> samples =
        tables
            .map(table -> sample(table, step), ExportRecord.TYPE)
            .name("Sample " + name(topic))
            .setParallelism(parallelism);
    DataStream<ExportRecord> bounds =
        SpillingOperator.of(
            "Choose bounds",
            1,
            samples.global(),
            (inbox, output, task) -> output.accept(bounds(inbox)));
    return ExportRecord.byPart(
        SpillingOperator.of(
            "Cut " + name(topic),
            parallelism,
            ExportRecord.byPart(tables).union(bounds.broadcast()),
            (inbox, output, task) -> cut(topic, inbox, output)));
  }

  /**
   * Samples a table from an offset of its own, so that even the smallest table has a fair chance of
   * being picked.
   */
  private static ExportRecord sample(ExportRecord table, long step) {
    long first = new SplittableRandom(31L * table.part() + table.content().length).nextLong(step);
    return new ExportRecord(
        ExportRecord.Topic.SAMPLES,
        0,
        ExportRecord.NONE,
        LinkPosition.write(read(table.topic(), table.content()).sample(first, step)));
  }

  private static ExportRecord bounds(SpilledRecords inbox) {
    List<LinkPosition> samples =
        inbox
            .all(ExportRecord.Topic.SAMPLES)
            .flatMap(parcel -> LinkPosition.read(parcel.content()).stream())
            .sorted()
            .toList();
    int parts = (samples.size() + SAMPLES_PER_PART - 1) / SAMPLES_PER_PART;
    List<LinkPosition> bounds =
        IntStream.range(1, parts)
            .mapToObj(part -> samples.get((int) ((long) samples.size() * part / parts)))
            .toList();
    return new ExportRecord(
        ExportRecord.Topic.BOUNDS, 0, ExportRecord.NONE, LinkPosition.write(bounds));
  }

  private static void cut(
      ExportRecord.Topic topic, SpilledRecords inbox, Consumer<ExportRecord> output) {
    List<LinkPosition> bounds =
        LinkPosition.read(inbox.get(ExportRecord.Topic.BOUNDS, 0).get(0).content());
    for (SpilledRecords.Stored parcel : inbox.all(topic).toList()) {
      SortedTable table = read(topic, parcel.content());
      for (int part = 0, from = 0; from < table.size(); part++) {
        int to = part == bounds.size() ? table.size() : table.search(bounds.get(part));
        if (to > from) {
          output.accept(
              new ExportRecord(topic, part, parcel.origin, table.slice(from, to).toBytes()));
        }
        from = to;
      }
    }
  }

  private static SortedTable read(ExportRecord.Topic topic, byte[] table) {
    return topic == ExportRecord.Topic.LINKS ? LinkTable.read(table) : NodeTable.read(table);
  }

  private static SortedTable merge(ExportRecord.Topic topic, List<SpilledRecords.Stored> pieces) {
    Stream<byte[]> contents = pieces.stream().map(SpilledRecords.Stored::content);
    return topic == ExportRecord.Topic.LINKS
        ? LinkTable.merge(contents.map(LinkTable::read).toList())
        : NodeTable.merge(contents.map(NodeTable::read).toList());
  }

  private static String name(ExportRecord.Topic topic) {
    return topic.name().toLowerCase(Locale.ROOT);
  }
}
