package dev.linkmill.benchmarks.codec;

import java.util.Map;
import java.util.Objects;

/** A contender's size, and its time for each operation in that operation's unit. */
record CodecResult(Contender contender, double bitsPerLink, Map<TimedOperation, Double> times) {
  double time(TimedOperation operation) {
    return Objects.requireNonNull(times.get(operation));
  }

  /** Above 1 if this is the faster. */
  double speedOver(CodecResult peer, TimedOperation operation) {
    return peer.time(operation) / time(operation);
  }

  /** The time, and in brackets the speed over the peer's. */
  String timeBeside(CodecResult peer, TimedOperation operation) {
    return MeasurementText.plain(time(operation))
        + " ("
        + MeasurementText.plain(speedOver(peer, operation))
        + "x)";
  }
}
