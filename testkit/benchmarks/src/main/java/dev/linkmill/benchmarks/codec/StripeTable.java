package dev.linkmill.benchmarks.codec;

import dev.linkmill.benchmarks.harness.MarkdownTable;
import dev.linkmill.benchmarks.harness.MeasurementText;
import dev.linkmill.codec.stripe.StripeReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Lays out pairs of results: a format alone, and the same with a stripe. */
final class StripeTable {
  static final List<TimedOperation> OPERATIONS =
      List.of(TimedOperation.LINK, TimedOperation.ACCESS);

  private final long linkCount;
  private final List<List<String>> rows = new ArrayList<>();

  StripeTable(long linkCount) {
    this.linkCount = linkCount;
    List<String> headings =
        new ArrayList<>(
            List.of("Format", "Bits a link", "Reach k", "Width b", "Links in the stripe"));
    OPERATIONS.forEach(operation -> headings.add(operation.heading()));
    rows.add(headings);
  }

  /** Takes the parameters of the stripe's reader. Those that are absent count as 0. */
  void add(CodecResult plain, CodecResult striped, Map<String, Long> stripe) {
    List<String> without =
        new ArrayList<>(
            List.of(plain.contender().name(), format("%.3f", plain.bitsPerLink()), "", "", ""));
    double change = striped.bitsPerLink() / plain.bitsPerLink() - 1;
    List<String> with = new ArrayList<>();
    with.add(striped.contender().name());
    with.add(format("%.3f (%+.1f%%)", striped.bitsPerLink(), 100 * change));
    with.add(stripe.getOrDefault(StripeReader.REACH, 0L).toString());
    with.add(stripe.getOrDefault(StripeReader.CODE_BITS, 0L).toString());
    with.add(format("%.1f%%", 100.0 * stripe.getOrDefault(StripeReader.LINKS, 0L) / linkCount));
    for (TimedOperation operation : OPERATIONS) {
      without.add(MeasurementText.plain(plain.time(operation)));
      with.add(striped.timeBeside(plain, operation));
    }
    rows.add(without);
    rows.add(with);
  }

  String render() {
    return MarkdownTable.render(rows)
        + "\nIn brackets: the size and the speed beside the row above, on one thread."
        + "\nA stripe that does not pay is dropped, and shows as 0.\n";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
