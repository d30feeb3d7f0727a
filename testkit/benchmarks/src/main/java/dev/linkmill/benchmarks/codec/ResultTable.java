package dev.linkmill.benchmarks.codec;

import dev.linkmill.benchmarks.harness.MarkdownTable;
import dev.linkmill.benchmarks.harness.MeasurementText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays out the size and the speeds of each contender. */
final class ResultTable {
  private ResultTable() {}

  /** WebGraph's result comes first. */
  static String render(List<CodecResult> results) {
    List<List<String>> rows = new ArrayList<>();
    List<String> headings = new ArrayList<>(List.of("Format", "Bits a link"));
    for (TimedOperation operation : TimedOperation.OF_CODECS) {
      headings.add(operation.heading());
    }
    rows.add(headings);
    results.forEach(result -> rows.add(cells(result, results.get(0))));
    return MarkdownTable.render(rows)
        + "\nIn brackets: the speed over WebGraph's, on one thread.\n";
  }

  private static List<String> cells(CodecResult result, CodecResult peer) {
    List<String> cells = new ArrayList<>();
    cells.add(result.contender().name());
    cells.add(String.format(Locale.ROOT, "%.3f", result.bitsPerLink()));
    for (TimedOperation operation : TimedOperation.OF_CODECS) {
      cells.add(
          result.equals(peer)
              ? MeasurementText.plain(result.time(operation))
              : result.timeBeside(peer, operation));
    }
    return cells;
  }
}
