package dev.linkmill.cli.analyze;

import dev.linkmill.analysis.algorithm.DegreeCounts;
import dev.linkmill.analysis.algorithm.PageRank;
import dev.linkmill.analysis.algorithm.SearchResult;
import dev.linkmill.analysis.graph.NodeNames;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.connectors.export.tsv.TsvWriter;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints the results of an analysis as TSV.
 *
 * @param top the most lines to print
 * @param distribution whether to count nodes instead of naming them
 */
record AnalysisReport(Terminal terminal, NodeNames names, int top, boolean distribution) {
  void degrees(DegreeCounts degrees, DegreeCounts.Direction by) {
    if (distribution) {
      print(
          degrees.distribution().stream()
              .map(row -> row.degree() + "\t" + row.in() + "\t" + row.out()));
    } else {
      print(
          IntStream.of(degrees.top(top, by))
              .mapToObj(
                  node ->
                      field(node)
                          + "\t"
                          + degrees.of(node, DegreeCounts.Direction.IN)
                          + "\t"
                          + degrees.of(node, DegreeCounts.Direction.OUT)));
    }
  }

  void search(SearchResult search, String measure) {
    terminal.note(
        "Reached "
            + HumanNumbers.count(search.size(), "node")
            + "; the greatest "
            + measure
            + " is "
            + HumanNumbers.count(search.greatestDepth()));
    if (distribution) {
      int[] counts = search.distribution();
      print(IntStream.range(0, counts.length).mapToObj(depth -> depth + "\t" + counts[depth]));
    } else {
      print(
          IntStream.range(0, search.size())
              .mapToObj(position -> field(search.node(position)) + "\t" + search.depth(position)));
    }
  }

  void ranks(PageRank ranks) {
    print(IntStream.of(ranks.top(top)).mapToObj(node -> field(node) + "\t" + ranks.of(node)));
  }

  private String field(int node) {
    return TsvWriter.field(names.name(node));
  }

  private void print(Stream<String> lines) {
    terminal.print(lines.limit(top));
  }
}
