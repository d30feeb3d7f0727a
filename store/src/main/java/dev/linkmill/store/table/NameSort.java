package dev.linkmill.store.table;

import dev.linkmill.codec.io.LittleEndian;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sorts distinct names by three-way radix quicksort, seven bytes at a time. URLs share long
 * prefixes, which this reads once for each name, and not once for each comparison.
 */
final class NameSort {
  private static final int WORD_BYTES = 7;

  private final NameList names;
  private final int[] indexes;

  /** For each of the indexes its next bytes, and then how many of them there are. */
  private final long[] words;

  /** Random pivots, so that no input is slow. */
  private final SplittableRandom random = new SplittableRandom();

  private NameSort(NameList names, int[] indexes) {
    this.names = names;
    this.indexes = indexes;
    words = new long[indexes.length];
  }

  /** Returns the indexes of the names in ascending order of the names. */
  static int[] order(NameList names) {
    int[] indexes = new int[names.size()];
    Arrays.setAll(indexes, index -> index);
    NameSort sort = new NameSort(names, indexes);
    sort.load(0, indexes.length, 0);
    sort.sort(0, indexes.length, 0);
    return indexes;
  }

  private void sort(int start, int end, int startDepth) {
    for (int from = start, to = end, depth = startDepth; to - from > 1; ) {
      long pivot = words[from + random.nextInt(to - from)];
      int equal = moveToFront(from, to, pivot);
      int above = moveToFront(equal, to, pivot + 1);
      sort(from, equal, depth);
      sort(above, to, depth);
      from = equal;
      to = above;
      depth += WORD_BYTES;
      if (to - from > 1) {
        load(from, to, depth);
      }
    }
  }

  /** Moves the words under a limit ahead of the others, with no branch to mispredict. */
  private int moveToFront(int from, int to, long limit) {
    int front = from;
    for (int place = from; place < to; place++) {
      long word = words[place];
      int index = indexes[place];
      words[place] = words[front];
      indexes[place] = indexes[front];
      words[front] = word;
      indexes[front] = index;
      front += (int) ((word - limit) >>> (Long.SIZE - 1));
    }
    return front;
  }

  /** Words take 59 bits, so their differences do not overflow. */
  private void load(int from, int to, int depth) {
    byte[] bytes = names.bytes();
    for (int place = from; place < to; place++) {
      int start = names.start(indexes[place]) + depth;
      int length = Math.min(WORD_BYTES, names.end(indexes[place]) - start);
      long word = 0;
      if (start + Long.BYTES <= bytes.length) {
        word =
            Long.reverseBytes(LittleEndian.longAt(bytes, start) & ~(-1L << (length * Byte.SIZE)))
                >>> Byte.SIZE;
      } else {
        for (int at = 0; at < WORD_BYTES; at++) {
          word = word << Byte.SIZE | (at < length ? Byte.toUnsignedLong(bytes[start + at]) : 0);
        }
      }
      words[place] = word << 3 | length;
    }
  }
}
