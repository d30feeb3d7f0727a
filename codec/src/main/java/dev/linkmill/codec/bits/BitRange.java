package dev.linkmill.codec.bits;

import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.io.Section;
import java.nio.ByteBuffer;

/** Some bytes of a section, addressed by bit. Safe to share between threads. */
public final class BitRange {
  /** How many bits of {@link #peek} are sure to come from the range. */
  public static final int PEEK_BITS = Long.SIZE - Byte.SIZE + 1;

  private final Section section;
  private final long offset;
  private final long bitCount;
  private final ByteBuffer bytes;
  private final long lastWholeWord;

  public BitRange(Section section, long offset, long length) {
    this.section = section;
    this.offset = offset;
    bitCount = length * Byte.SIZE;
    // The bytes that follow the range are mapped too, so that even its last bits can be read with
    // one load.
    long following = Math.max(0, Math.min(Long.BYTES, section.size() - offset - length));
    bytes = section.read(offset, length < 0 ? length : length + following);
    lastWholeWord = (long) bytes.limit() - Long.BYTES;
  }

  public long bitCount() {
    return bitCount;
  }

  /**
   * Returns the bits from {@code position} on, the first one lowest. Those past the end are
   * arbitrary, and a position past the end is damage.
   */
  public long peek(long position) {
    long index = position >>> 3;
    long word = index <= lastWholeWord ? bytes.getLong((int) index) : lastBytes(index);
    return word >>> (position & 7);
  }

  /** An error that points at the byte that holds {@code position}. */
  public CorruptFileException corrupt(long position, String reason) {
    return section.corrupt(offset + Math.min(position, bitCount) / Byte.SIZE, reason);
  }

  private long lastBytes(long index) {
    if (index * Byte.SIZE > bitCount) {
      throw corrupt(bitCount, "a code runs past the end of its bytes");
    }
    long word = 0;
    for (int next = bytes.limit() - 1; next >= index; next--) {
      word = word << Byte.SIZE | Byte.toUnsignedLong(bytes.get(next));
    }
    return word;
  }
}
