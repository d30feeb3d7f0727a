package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.LinkCursor;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Merges a node's pattern with its list from the rest of the section. Where the stripe alone
 * settles a link, the link is tested without reading that list.
 */
final class StripeCursor implements LinkCursor {
  private final Stripe stripe;
  private final StripeDiagonals diagonals;
  private final LinkCursor rest;
  private int[] targets = IntArrays.EMPTY_ARRAY;

  StripeCursor(Stripe stripe, LinkCursor rest) {
    this.stripe = stripe;
    this.rest = rest;
    diagonals = stripe.diagonals();
  }

  @Override
  public boolean hasLink(int source, int target) {
    int code = stripe.code(source);
    long mask = diagonals.mask(source, target);
    // The doubts are tested first. Where they are rare, this only branch is then well predicted.
    return (stripe.doubts(code) & mask) != 0
        ? rest.hasLink(source, target)
        : (stripe.pattern(code) & mask) != 0;
  }

  @Override
  public int read(int node) {
    long pattern = stripe.pattern(stripe.code(node));
    int restDegree = rest.read(node);
    int[] others = rest.targets();
    int next = rest.offset();
    int end = next + restDegree;
    int degree = restDegree + Long.bitCount(pattern);
    if (degree > targets.length) {
      targets = IntArrays.grow(targets, degree, 0);
    }
    int merged = 0;
    for (; pattern != 0; pattern &= pattern - 1) {
      int target = node + diagonals.offset(Long.numberOfTrailingZeros(pattern));
      while (next < end && others[next] < target) {
        targets[merged++] = others[next++];
      }
      if (target < 0 || target >= stripe.nodeCount() || (next < end && others[next] == target)) {
        throw stripe.corrupt(node, "repeats a link or leads outside the graph");
      }
      targets[merged++] = target;
    }
    System.arraycopy(others, next, targets, merged, end - next);
    return degree;
  }

  @Override
  public int[] targets() {
    return targets;
  }

  @Override
  public int offset() {
    return 0;
  }
}
