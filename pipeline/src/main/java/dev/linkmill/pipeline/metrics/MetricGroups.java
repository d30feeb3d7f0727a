package dev.linkmill.pipeline.metrics;

import org.apache.flink.metrics.MetricGroup;

/** What all of linkmill's metrics share. docs/monitoring.md describes each metric. */
public final class MetricGroups {
  private MetricGroups() {}

  /** The group for an operator's own metrics. */
  public static MetricGroup groupOf(MetricGroup operator) {
    return operator.addGroup("linkmill");
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
