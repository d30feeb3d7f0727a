package dev.linkmill.cli.pack;

import dev.linkmill.analysis.pack.FormatComparison;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Lays out what {@code pack --compare} measured. */
final class ComparisonTable {
  private ComparisonTable() {}

  static Stream<String> lines(List<FormatComparison.Row> rows, long links) {
    String headings =
        String.format(
            Locale.ROOT,
            "%-12s%14s%15s%13s%17s%15s",
            "format",
            "bytes",
            "bits per link",
            "encode, ms",
            "random list, ns",
            "scan, ns/link");
    return Stream.concat(Stream.of(headings), rows.stream().map(row -> line(row, links)));
  }

  private static String line(FormatComparison.Row row, long links) {
    return String.format(
        Locale.ROOT,
        "%-12s%,14d%15.3f%,13.1f%,17.0f%,15.1f",
        row.name(),
        row.bytes(),
        (double) row.bytes() * Byte.SIZE / links,
        row.encodeNanos() / 1e6,
        row.accessNanos(),
        row.scanNanos());
  }
}
