package dev.linkmill.benchmarks.codec;

import dev.linkmill.benchmarks.harness.MeasurementText;
import java.util.Map;
import java.util.Objects;

/** A contender's size, and its time for each operation in that operation's unit. */
record CodecResult(Contender contender, double bitsPerLink, Map<TimedOperation, Double> times) {
  double time(TimedOperation operation) {
    return Objects.requireNonNull(times.get(operation));
  }

  /** Returns this contender's speed over the peer's, which is above 1 if this is the faster. */
  double speedOver(CodecResult peer, TimedOperation operation) {
    return peer.time(operation) / time(operation);
  }

  /** Formats the time, with the speed over the peer's in brackets. */
  String timeBeside(CodecResult peer, TimedOperation operation) {
    return MeasurementText.plain(time(operation))
        + " ("
        + MeasurementText.plain(speedOver(peer, operation))
        + "x)";
  }
}
