package dev.linkmill.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.demo.crawl.CrawlEvent;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes exports, and reads them with other people's code. */
public final class Exports {
  private Exports() {}

  public static void ingest(Path store, List<CrawlEvent> events) {
    TestCommandLine result =
        TestCommandLine.withInput(json(events), "ingest", "--store", store, "-");
    assertThat(result.status()).as(result.errors()).isZero();
  }

  static String json(List<CrawlEvent> events) {
    return events.stream().map(event -> event.toJson() + "\n").collect(Collectors.joining());
  }

  /** Runs an export that must succeed, and returns where it went. */
  public static <T> T export(Path store, String format, T target, Object... options) {
    TestCommandLine.ok(
        Stream.concat(
                Stream.of("export", "--store", store, "--format", format, "--to", target),
                Stream.of(options))
            .toArray());
    return target;
  }

  /** DuckDB's rows for a query, with tabs between the columns. */
  public static List<String> query(String sql) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute("SET autoinstall_known_extensions = false");
      ResultSet result = statement.executeQuery(sql);
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner("\t");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** The same over a Parquet export, whose tables are {@code edges} and {@code nodes}. */
  public static List<String> query(Path export, String sql) throws SQLException {
    return query(
        "WITH edges AS (FROM '"
            + export
            + "/edges/*.parquet'), nodes AS (FROM '"
            + export
            + "/nodes/*.parquet') "
            + sql);
  }

  /** The links of a Parquet export by name, in the order of their ids. */
  static List<String> parquetLinks(Path export) throws SQLException {
    return query(
        export,
        "SELECT s.name, d.name FROM edges JOIN nodes s ON src = s.id JOIN nodes d ON dst = d.id"
            + " ORDER BY src, dst");
  }

  /** The links of a WebGraph export by name. Random access must agree with the scan. */
  static List<String> webGraphLinks(Path export) throws IOException {
    BVGraph graph = BVGraph.load(export.toString());
    List<String> names =
        Files.exists(Path.of(export + ".names"))
            ? names(export)
            : IntStream.range(0, graph.numNodes()).mapToObj(String::valueOf).toList();
    assertThat(names).hasSize(graph.numNodes());
    List<String> links = new ArrayList<>();
    for (NodeIterator nodes = graph.nodeIterator(); nodes.hasNext(); ) {
      int node = nodes.nextInt();
      int[] targets = Arrays.copyOf(nodes.successorArray(), nodes.outdegree());
      assertThat(graph.successorArray(node)).containsExactly(targets);
      IntStream.of(targets)
          .forEach(target -> links.add(names.get(node) + "\t" + names.get(target)));
    }
    assertThat(graph.numArcs()).isEqualTo(links.size());
    return links;
  }

  public static List<String> names(Path export) throws IOException {
    return Files.readAllLines(Path.of(export + ".names"));
  }

  /** Replaces the ids in the first two columns of some lines by their names. */
  public static List<String> named(Stream<String> lines, List<String> names) {
    return lines
        .map(
            line -> {
              String[] fields = line.split("\t");
              fields[0] = names.get(Integer.parseInt(fields[0]));
              fields[1] = names.get(Integer.parseInt(fields[1]));
              return String.join("\t", fields);
            })
        .toList();
  }

  /** Reads a summary, and checks every file against it. */
  static JsonNode summary(Path file) throws IOException {
    JsonNode summary = new ObjectMapper().readTree(file.toFile());
    assertThat(summary.get("files")).isNotEmpty();
    for (JsonNode listed : summary.get("files")) {
      Path path = file.resolveSibling(listed.get("name").asText());
      assertThat(path)
          .hasSize(listed.get("bytes").asLong())
          .hasDigest("SHA-256", listed.get("sha256").asText());
    }
    return summary;
  }

  public static List<String> sorted(Collection<String> lines) {
    return lines.stream().sorted().toList();
  }

  static List<String> transposed(List<String> links) {
    return sorted(links.stream().map(link -> link.replaceFirst("(.*)\t(.*)", "$2\t$1")).toList());
  }
}
