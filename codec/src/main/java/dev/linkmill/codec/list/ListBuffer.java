package dev.linkmill.codec.list;

import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.io.CorruptFileException;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Holds decoded lists, one behind another, and adds to them by carrying out a record's edits. These
 * are the reader's inner loops. Their time goes on mispredicted branches, so operations that are
 * alike share a path and differ by masks. Not thread-safe.
 *
 * <p>A separator stands before and after each list. The separator is less than every target, and
 * with its sign bit cleared it is greater than every target. That spares the loops a test at either
 * end.
 */
final class ListBuffer {
  /** Where the first separator stands. */
  static final int NOTHING = 0;

  private static final int SEPARATOR = -1;
  private static final int INITIAL_CAPACITY = 256;
  private static final int SIGN_SHIFT = Integer.SIZE - 1;

  /** How many targets of a run {@link #build} writes without a loop. */
  private static final int UNROLLED_TARGETS = 4;

  /**
   * The spare room that a step needs: for the targets that it writes ahead in case they are part of
   * a run, and for a separator.
   */
  private static final int SLACK = UNROLLED_TARGETS + 1;

  private final StepDecoder steps;
  private final int nodeCount;
  private final int longestList;

  private int[] targets = new int[INITIAL_CAPACITY];
  private long editsEnd;
  private int lastEntry;

  ListBuffer(ListSection section) {
    steps = section.steps();
    nodeCount = section.nodeCount();
    longestList = section.longestList();
    targets[NOTHING] = SEPARATOR;
  }

  int[] targets() {
    return targets;
  }

  /** Grows the buffer to {@code capacity} at once, instead of in many steps. */
  void reserve(int capacity) {
    targets = IntArrays.ensureCapacity(targets, capacity);
  }

  /** Makes {@code parser} continue after the edits that were read last. */
  void handBack(ListBlockParser parser) {
    parser.resume(editsEnd, StepDecoder.nextTable(lastEntry));
  }

  /**
   * Writes a list that has no reference from {@code start}, which must follow a separator, and
   * returns its end.
   */
  int build(BitRange range, long locator, int node, int start) {
    long position = RecordLocator.position(locator);
    // The bits left over from one load serve the next table look-up, so that the look-up need not
    // wait for a load of its own.
    long ahead = range.peek(position);
    int entry = steps.editTable(EditSteps.ALONE);
    int[] lists = targets;
    int end = start;
    int floor = 0;
    do {
      long bits = range.peek(position);
      entry = steps.entry(StepDecoder.nextTable(entry), ahead, range, position);
      ahead = bits >>> StepDecoder.length(entry);
      position += StepDecoder.length(entry);
      int value = StepDecoder.value(entry, bits);
      int operation = StepDecoder.operation(entry);
      int ifRun = -(operation & operation >> 1);
      int ifNear = -((operation ^ operation >> 1) & 1);
      int ifBelow = -(operation >> 1);
      int first = floor + ((node - floor) & ifNear) + ((value ^ ifBelow) & ~ifRun);
      int more = value & ifRun;
      if (first < floor || more >= nodeCount - first) {
        throw misfit(range, position, node);
      }
      if (more + SLACK > lists.length - end) {
        lists = grow(range, position, node, start, end, more);
      }
      lists[end + 3] = first + 3;
      lists[end + 2] = first + 2;
      lists[end + 1] = first + 1;
      lists[end] = first;
      for (int index = UNROLLED_TARGETS; index <= more; index++) {
        lists[end + index] = first + index;
      }
      end += more + 1;
      floor = first + more + 1;
    } while (!StepDecoder.isLast(entry));
    return finish(range, position, entry, node, start, end);
  }

  /** As {@link #build}, for a list whose reference lies from {@code from} to {@code to}. */
  int edit(BitRange range, long locator, int node, int from, int to, int start) {
    long position = RecordLocator.position(locator);
    long ahead = range.peek(position);
    int entry = steps.editTable(RecordLocator.header(locator));
    int[] lists = targets;
    int next = from;
    int end = start;
    int base = -1;
    int disorder = 0;
    do {
      long bits = range.peek(position);
      entry = steps.entry(StepDecoder.nextTable(entry), ahead, range, position);
      ahead = bits >>> StepDecoder.length(entry);
      position += StepDecoder.length(entry);
      int value = StepDecoder.value(entry, bits);
      int operation = StepDecoder.operation(entry);
      int room = to - next + (operation == EditSteps.RUN ? value : 0);
      if (room > lists.length - end - SLACK) {
        lists = grow(range, position, node, start, end, room);
      }
      int seam = end;
      if (operation <= EditSteps.BELOW) {
        int ifNear = -operation >> SIGN_SHIFT;
        int ifBelow = -(operation >> 1);
        base += 1 + ((node - base - 1) & ifNear) + (value ^ ifBelow);
        if (base < 0 || base >= nodeCount) {
          throw misfit(range, position, node);
        }
        while ((lists[next] & Integer.MAX_VALUE) < base) {
          lists[end++] = lists[next++];
        }
        lists[end++] = base;
      } else if (value >= (operation == EditSteps.RUN ? nodeCount - base - 1 : to - next)) {
        throw misfit(range, position, node);
      } else if (operation == EditSteps.RUN) {
        do {
          lists[end++] = ++base;
        } while (--value >= 0);
      } else if (operation <= EditSteps.CUT) {
        int ifShift = -(operation & 1);
        int ifCut = -(operation >> 1 & 1);
        // One more target is copied than the step keeps. That target is then shifted or
        // overwritten.
        System.arraycopy(lists, next, lists, end, value + 1);
        base = lists[next + value] + (RecordLocator.distance(locator) & ifShift);
        lists[end + value] = base;
        end += value - ifShift;
        next += value + 1;
        next += (to - next) & ifCut;
      } else if (operation == EditSteps.DROP_MORE) {
        next += value;
        base = lists[next++];
      } else {
        do {
          base = lists[next++] + RecordLocator.distance(locator);
          lists[end++] = base;
        } while (--value >= 0);
      }
      disorder |= disorder(lists, seam, end);
    } while (!StepDecoder.isLast(entry));

    System.arraycopy(lists, next, lists, end, to - next + 1);
    disorder |= disorder(lists, end, end + to - next);
    end += to - next;
    if (disorder < 0 || end == start || lists[end - 1] >= nodeCount) {
      throw misfit(range, position, node);
    }
    return finish(range, position, entry, node, start, end);
  }

  /**
   * Returns a negative value if a step wrote its targets out of order. The targets of one step
   * ascend, so only the first needs to be compared with the target before it.
   */
  private static int disorder(int[] lists, int start, int end) {
    return (start - end) & (lists[start] - lists[start - 1] - 1);
  }

  private int finish(BitRange range, long position, int entry, int node, int start, int end) {
    if (end - start > longestList) {
      throw misfit(range, position, node);
    }
    targets[end] = SEPARATOR;
    editsEnd = position;
    lastEntry = entry;
    return end;
  }

  /**
   * Grows the buffer, or reports damage if the list would be too long. The room that is asked for
   * may include the rest of a reference, so the limit is twice the longest list.
   */
  private int[] grow(BitRange range, long position, int node, int start, int end, int room) {
    if ((long) end - start + room > 2L * longestList) {
      throw misfit(range, position, node);
    }
    targets = IntArrays.grow(targets, Math.addExact(end + SLACK, room));
    return targets;
  }

  private static CorruptFileException misfit(BitRange range, long position, int node) {
    return range.corrupt(
        position, "the record of node " + node + " does not fit its reference or the graph");
  }
}
