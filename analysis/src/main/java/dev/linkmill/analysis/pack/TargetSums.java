package dev.linkmill.analysis.pack;

import dev.linkmill.codec.graph.LinkCursor;

/** Adds up decoded targets. Every timed reader does this, so that none can put off its decoding. */
public final class TargetSums {
  private TargetSums() {}

  public static long of(int[] targets, int offset, int count) {
    long sum = 0;
    for (int index = offset; index < offset + count; index++) {
      sum += targets[index];
    }
    return sum;
  }

  public static long ofList(LinkCursor cursor, int node) {
    int degree = cursor.read(node);
    return of(cursor.targets(), cursor.offset(), degree);
  }

  public static long ofAllLists(LinkCursor cursor, int nodeCount) {
    long sum = 0;
    for (int node = 0; node < nodeCount; node++) {
      sum += ofList(cursor, node);
    }
    return sum;
  }
}
