package dev.linkmill.analysis.algorithm;

import dev.linkmill.analysis.graph.MemoryBudget;

/**
 * A budget that refuses nothing, and records what it was told. Its limit is so low that slices have
 * their smallest size.
 */
final class TestBudget implements MemoryBudget {
  long estimated;
  long needed;

  @Override
  public long limit() {
    return 0;
  }

  @Override
  public void estimate(long bytes) {
    estimated = bytes;
  }

  @Override
  public void reached(long bytes) {}

  @Override
  public void need(int nodes, long links, long bytes) {
    needed = bytes;
  }
}
