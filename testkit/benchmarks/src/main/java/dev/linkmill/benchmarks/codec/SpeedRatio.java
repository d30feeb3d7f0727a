package dev.linkmill.benchmarks.codec;

import dev.linkmill.benchmarks.harness.MeasurementText;
import dev.linkmill.codec.LinkFormat;
import java.util.List;
import java.util.StringJoiner;

/** One of the speeds over WebGraph's that {@code --json} prints. */
record SpeedRatio(String key, Contender contender, TimedOperation operation) {
  private static final List<SpeedRatio> ALL =
      List.of(
          new SpeedRatio("access", Contender.of(LinkFormat.LIST), TimedOperation.ACCESS),
          new SpeedRatio("accessUncached", Contender.UNCACHED, TimedOperation.ACCESS),
          new SpeedRatio("scan", Contender.of(LinkFormat.LIST), TimedOperation.SCAN),
          new SpeedRatio("seal", Contender.SEALED, TimedOperation.ENCODE),
          new SpeedRatio("archiveEncode", Contender.of(LinkFormat.ARCHIVE), TimedOperation.ENCODE),
          new SpeedRatio("archiveScan", Contender.of(LinkFormat.ARCHIVE), TimedOperation.SCAN));

  static boolean needs(Contender contender, TimedOperation operation) {
    return contender.equals(Contender.WEBGRAPH)
        || ALL.stream()
            .anyMatch(ratio -> ratio.contender.equals(contender) && ratio.operation == operation);
  }

  /** Writes the ratios that the results allow as JSON. WebGraph's result comes first. */
  static String json(List<CodecResult> results) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    for (SpeedRatio ratio : ALL) {
      for (CodecResult result : results) {
        if (result.contender().equals(ratio.contender)) {
          double speed = result.speedOver(results.get(0), ratio.operation);
          json.add('"' + ratio.key + "\":" + MeasurementText.plain(speed));
        }
      }
    }
    return json.toString();
  }
}
