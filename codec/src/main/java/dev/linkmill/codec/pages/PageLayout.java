package dev.linkmill.codec.pages;

import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.huffman.CodeFamily;
import java.util.List;

/** The symbols of a run of pages that share a state and a time. See docs/formats/pages.md. */
final class PageLayout {
  // A run's kind is its state, plus REPEATED if it has several pages, plus one way to give a time.
  static final int STATE_MASK = 15;
  static final int REPEATED = 16;
  static final int ABSOLUTE = 32;
  static final int RELATIVE = 64;
  private static final int KIND_COUNT = 96;

  /**
   * The bits that choose a recent time. Crawlers visit a folder in a few bursts, so a time is coded
   * against one of the last eight.
   */
  static final int RECENT_BITS = 3;

  static final int RECENT_MASK = (1 << RECENT_BITS) - 1;

  /** A run's kind, coded in the context of the previous run's kind. */
  static final CodeFamily KIND = CodeFamily.first(KIND_COUNT, KIND_COUNT);

  /** A run's length, coded in the context of the run's state. */
  static final CodeFamily LENGTH = KIND.next(new HybridIntegers(3, 1, 0), STATE_MASK + 1);

  /** The upper half of an absolute time in context 0, and the lower in context 1. */
  static final CodeFamily HALF = LENGTH.next(new HybridIntegers(2, 2, 0), 2);

  /**
   * A step from a recent time. Its lowest bits, which the token holds, say which recent time the
   * step starts from.
   */
  static final CodeFamily STEP = HALF.next(new HybridIntegers(RECENT_BITS + 2, 0, RECENT_BITS), 1);

  static final List<CodeFamily> FAMILIES = List.of(KIND, LENGTH, HALF, STEP);

  private PageLayout() {}
}
