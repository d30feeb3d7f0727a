package dev.linkmill.codec.names.phrase;

import static dev.linkmill.codec.names.phrase.PhraseLayout.BLOCK_SHIFT;
import static dev.linkmill.codec.names.phrase.PhraseLayout.BUCKET_SHIFT;

import java.nio.ByteBuffer;

/**
 * Loads the bytes that some reads will need into the processor's cache. Not thread-safe.
 *
 * <p>Reading a name waits for memory several times in a row: for the index, for the block's offsets
 * and for each ancestor. This takes each of those steps for all names at once, in short loops, so
 * that the waits overlap. It reads unchecked bytes, and so keeps every offset within the section.
 */
final class PhrasePrefetcher {
  private static final int CACHE_LINE_BYTES = 64;
  private static final int MOST_LINES_IN_A_ROW = 64;

  private final PhraseSection section;
  private final ByteBuffer view;

  /** Keeps the compiler from dropping the loads. */
  @SuppressWarnings("UnusedVariable")
  private long loaded;

  PhrasePrefetcher(PhraseSection section, ByteBuffer view) {
    this.section = section;
    this.view = view;
  }

  void prefetchNames(int[] ordinals, int count) {
    int[] distinct = new int[count];
    int buckets = 0;
    for (int index = 0, previous = -1; index < count; index++) {
      distinct[buckets] = ordinals[index];
      buckets += ordinals[index] >>> BUCKET_SHIFT == previous ? 0 : 1;
      previous = ordinals[index] >>> BUCKET_SHIFT;
    }
    long sum = 0;
    for (int index = 0; index < buckets; index++) {
      sum += section.firstNamePosition(distinct[index] >>> BLOCK_SHIFT);
    }
    for (int index = 0; index < buckets; index++) {
      int block = distinct[index] >>> BLOCK_SHIFT;
      long start = section.blockOffset(block);
      sum += word(start) + word(start + CACHE_LINE_BYTES) + word(section.firstNameOffset(block));
    }
    for (int index = 0; index < buckets; index++) {
      sum += loadHeads(distinct[index]);
    }
    loaded = sum;
  }

  /** The first names of the blocks from {@code first} to {@code last}. */
  void prefetchFirstNames(int first, int last) {
    loadLines(section.firstNameOffset(first), section.firstNameOffset(last));
  }

  void prefetchBlock(int block) {
    loadLines(section.blockOffset(block), section.blockOffset(block + 1));
  }

  /** Loads a name's bucket, and the heads that lead to it. */
  private long loadHeads(int ordinal) {
    int block = ordinal >>> BLOCK_SHIFT;
    long start = section.blockOffset(block);
    int width = PhraseLayout.offsetWidth(word(start));
    long names = section.namesPosition(block, width);
    long sum = 0;
    int ahead = CACHE_LINE_BYTES;
    for (int bucket = PhraseLayout.bucket(ordinal); bucket > 0; bucket &= bucket - 1) {
      long field = PhraseLayout.offsetPosition(bucket, width);
      long offset = word(start + field / Byte.SIZE) >>> field % Byte.SIZE & ~(-1L << width);
      long head = start + (names + offset) / Byte.SIZE;
      sum += word(head) + word(head + ahead);
      ahead = 2 * Long.BYTES;
    }
    return sum;
  }

  private void loadLines(long start, long end) {
    long sum = 0;
    long limit = Math.min(end + CACHE_LINE_BYTES, start + MOST_LINES_IN_A_ROW * CACHE_LINE_BYTES);
    for (long offset = start; offset < limit; offset += CACHE_LINE_BYTES) {
      sum += word(offset);
    }
    loaded = sum;
  }

  /** A section is longer than a word, since its phrases are padded. */
  private long word(long offset) {
    return view.getLong(Math.min((int) offset & Integer.MAX_VALUE, view.limit() - Long.BYTES));
  }
}
