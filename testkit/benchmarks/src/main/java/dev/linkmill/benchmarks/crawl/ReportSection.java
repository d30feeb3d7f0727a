package dev.linkmill.benchmarks.crawl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.linkmill.benchmarks.harness.MarkdownTable;
import dev.linkmill.benchmarks.harness.MeasurementText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One table of a {@link CrawlReport}. The same rows give its JSON and its Markdown. */
final class ReportSection {
  /** A field of the JSON, and its heading in the table. */
  record Column(String key, String heading) {
    /** Keeps three significant digits. */
    void set(ObjectNode row, double value) {
      row.put(key, Double.parseDouble(MeasurementText.plain(value)));
    }

    double in(ObjectNode row) {
      return row.get(key).asDouble();
    }
  }

  private final String name;
  private final List<Column> columns;
  private final List<ObjectNode> rows = new ArrayList<>();

  ReportSection(String name, Column... columns) {
    this.name = name;
    this.columns = List.of(columns);
  }

  String name() {
    return name;
  }

  ObjectNode addRow() {
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    rows.add(row);
    return row;
  }

  Stream<ObjectNode> rows(Predicate<ObjectNode> filter) {
    return rows.stream().filter(filter);
  }

  /**
   * Gives each row its cost divided by a peer's. The peer's cost is the least among the peer's rows
   * that agree with this row in the {@code shared} columns.
   */
  void addCostRatio(Column ratio, Column cost, Predicate<ObjectNode> peer, Column... shared) {
    addRatio(ratio, cost, peer, (own, peers) -> own / peers, shared);
  }

  /** Gives each row the inverse of {@link #addCostRatio}, so that higher is better. */
  void addSpeedRatio(Column ratio, Column cost, Predicate<ObjectNode> peer, Column... shared) {
    addRatio(ratio, cost, peer, (own, peers) -> peers / own, shared);
  }

  void addTo(ObjectNode report) {
    if (!rows.isEmpty()) {
      report.putArray(name).addAll(rows);
    }
  }

  /** Leaves out the columns that no row has. */
  String toMarkdown() {
    if (rows.isEmpty()) {
      return "";
    }
    List<Column> used =
        columns.stream()
            .filter(column -> rows.stream().anyMatch(row -> row.has(column.key())))
            .toList();
    List<List<String>> cells = new ArrayList<>();
    cells.add(used.stream().map(Column::heading).toList());
    for (ObjectNode row : rows) {
      cells.add(used.stream().map(column -> cell(row.path(column.key()))).toList());
    }
    return "\n" + MarkdownTable.render(cells);
  }

  private void addRatio(
      Column ratio,
      Column cost,
      Predicate<ObjectNode> peer,
      DoubleBinaryOperator divide,
      Column... shared) {
    for (ObjectNode row : rows(peer.negate()).toList()) {
      rows(peer)
          .filter(other -> Stream.of(shared).allMatch(column -> agree(row, other, column)))
          .mapToDouble(cost::in)
          .min()
          .ifPresent(peers -> ratio.set(row, divide.applyAsDouble(cost.in(row), peers)));
    }
  }

  private static boolean agree(ObjectNode row, ObjectNode other, Column column) {
    return row.get(column.key()).equals(other.get(column.key()));
  }

  private static String cell(JsonNode value) {
    if (value.isIntegralNumber()) {
      return String.format(Locale.ROOT, "%,d", value.asLong());
    }
    return value.isNumber() ? MeasurementText.plain(value.asDouble()) : value.asText();
  }
}
