package dev.linkmill.codec.list;

/**
 * All that is needed to decode a record without those before it, packed into a long that is never
 * zero: its header's operation, the distance to its reference, and where its edits start.
 *
 * <p>Most locators also have a narrow form, an int that counts its position from the block's start.
 * Look-ups wait on memory more than on anything else, so the narrow form is the one that is cached.
 */
final class RecordLocator {
  private static final int DISTANCE_SHIFT = 3;
  private static final int POSITION_SHIFT = DISTANCE_SHIFT + ListLayout.DISTANCE_BITS;
  private static final int NARROW_DISTANCE_BITS = 16;
  private static final int NARROW_POSITION_SHIFT = DISTANCE_SHIFT + NARROW_DISTANCE_BITS;

  /** Stands in for the header's operation in a record that has no edits. */
  static final int NO_EDITS = EditSteps.EMPTY;

  static final int UNKNOWN = 0;

  private RecordLocator() {}

  static long of(int header, int distance, long position) {
    return position << POSITION_SHIFT | (long) distance << DISTANCE_SHIFT | (header - NO_EDITS + 1);
  }

  static int header(long locator) {
    return ((int) locator & ((1 << DISTANCE_SHIFT) - 1)) + NO_EDITS - 1;
  }

  static int distance(long locator) {
    return (int) locator >>> DISTANCE_SHIFT & ListLayout.MAX_DISTANCE;
  }

  static long position(long locator) {
    return locator >>> POSITION_SHIFT;
  }

  static boolean hasEdits(long locator) {
    return header(locator) != NO_EDITS;
  }

  static boolean isEmpty(long locator) {
    return (locator & ((1 << POSITION_SHIFT) - 1)) == of(NO_EDITS, 0, 0);
  }

  /** Returns {@link #UNKNOWN} for a locator that has no narrow form. */
  static int narrow(long locator, long blockStart) {
    int narrow =
        (int) (position(locator) - blockStart) << NARROW_POSITION_SHIFT
            | ((int) locator & ((1 << NARROW_POSITION_SHIFT) - 1));
    return widen(narrow, blockStart) == locator ? narrow : UNKNOWN;
  }

  static long widen(int narrow, long blockStart) {
    return (blockStart + (narrow >>> NARROW_POSITION_SHIFT)) << POSITION_SHIFT
        | (narrow & ((1 << NARROW_POSITION_SHIFT) - 1));
  }
}
