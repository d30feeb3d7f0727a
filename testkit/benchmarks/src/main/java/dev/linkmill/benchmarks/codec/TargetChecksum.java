package dev.linkmill.benchmarks.codec;

/** The work that every contender does with a decoded list. */
final class TargetChecksum {
  private TargetChecksum() {}

  static long sum(int[] targets, int offset, int count) {
    long sum = 0;
    for (int index = offset; index < offset + count; index++) {
      sum += targets[index];
    }
    return sum;
  }
}
