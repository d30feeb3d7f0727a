package dev.linkmill.benchmarks.crawl;

import dev.linkmill.benchmarks.harness.MeasuredProcess;
import java.time.Duration;
import java.time.Instant;

/**
 * What an ingest took, from the start of its process to its last commit.
 *
 * @param mergingDue the CPU time from that commit until all files were merged
 */
record IngestCost(Duration time, Duration cpuTime, Duration mergingDue) {
  static IngestCost of(MeasuredProcess process, Instant committed, Instant merged) {
    Duration cpuTime = process.cpuTimeUntil(committed);
    return new IngestCost(
        process.timeUntil(committed), cpuTime, process.cpuTimeUntil(merged).minus(cpuTime));
  }

  IngestCost plusMerging(Duration more) {
    return new IngestCost(time, cpuTime, mergingDue.plus(more));
  }
}
