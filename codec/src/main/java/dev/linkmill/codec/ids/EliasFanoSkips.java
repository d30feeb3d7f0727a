package dev.linkmill.codec.ids;

import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.PackedTable;
import dev.linkmill.codec.table.PackedTableWriter;
import dev.linkmill.codec.table.SectionBits;

/**
 * The layout for sparse ids: Elias-Fano in groups of 64, each with its own split, so that it
 * follows the local density and the high parts of a group fit in two words.
 *
 * <pre>
 * eliasFano = table(skips, bitOffset * 64 + lowWidth) group*
 * group     = low[63] high[63]       skips since the group's first ordinal; highs as unary gaps
 * </pre>
 */
final class EliasFanoSkips implements IdSkips {
  static final int LAYOUT = 1;

  private static final int GROUP_SHIFT = 6;
  private static final int GROUP_SIZE = 1 << GROUP_SHIFT;
  private static final int WIDTH_BITS = 6;
  private static final int SKIPS = 0;
  private static final int PLACE = 1;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long TOP_OF_EACH_BYTE = EACH_BYTE << 7;

  /** At {@code rank * 256 + value}, the position in the byte {@code value} of that one bit. */
  private static final byte[] SELECT_IN_BYTE = new byte[Byte.SIZE << Byte.SIZE];

  static {
    for (int value = 0; value < 1 << Byte.SIZE; value++) {
      for (int rest = value, rank = 0; rest != 0; rest &= rest - 1, rank++) {
        SELECT_IN_BYTE[rank << Byte.SIZE | value] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private final SectionBits bits;
  private final PackedTable groups;
  private final int count;

  EliasFanoSkips(Section section, int offset, int count) {
    this.count = count;
    bits = new SectionBits(section);
    groups = new PackedTable(section, offset, 2);
  }

  static void write(long[] ids, int count, ByteWriter output) {
    PackedTableWriter groups = new PackedTableWriter(2);
    ByteWriter content = new ByteWriter();
    BitWriter bits = new BitWriter(content);
    long position = 0;
    for (int first = 0, end; first < count; first = end) {
      end = first + Math.min(GROUP_SIZE, count - first);
      long base = IdSkips.of(ids, first);
      long span = IdSkips.of(ids, end - 1) - base;
      int lowWidth = Bits.width(span >>> GROUP_SHIFT);
      groups.add(base, position << WIDTH_BITS | lowWidth);
      for (int ordinal = first + 1; ordinal < end; ordinal++) {
        bits.write((IdSkips.of(ids, ordinal) - base) & ~(-1L << lowWidth), lowWidth);
      }
      int previousHigh = 0;
      for (int ordinal = first + 1; ordinal < end; ordinal++) {
        int high = (int) ((IdSkips.of(ids, ordinal) - base) >>> lowWidth);
        bits.write(0, high - previousHigh);
        bits.write(1, 1);
        previousHigh = high;
      }
      position += (end - first - 1L) * (lowWidth + 1) + previousHigh;
    }
    bits.flush();
    groups.write(output);
    output.writeBytes(content.array(), 0, content.size());
  }

  @Override
  public long at(int ordinal) {
    int group = ordinal >>> GROUP_SHIFT;
    long base = groups.get(group, SKIPS);
    int rank = (ordinal & (GROUP_SIZE - 1)) - 1;
    if (rank < 0) {
      return base;
    }
    long place = groups.get(group, PLACE);
    int lowWidth = (int) place & ((1 << WIDTH_BITS) - 1);
    long lows = (long) groups.end() * Byte.SIZE + (place >>> WIDTH_BITS);
    long highs =
        lows + (long) lowWidth * (Math.min(GROUP_SIZE, count - (group << GROUP_SHIFT)) - 1);
    long word = bits.word(highs);
    int ones = Long.bitCount(word);
    int position =
        rank < ones
            ? select(word, rank)
            : Long.SIZE + select(bits.word(highs + Long.SIZE), rank - ones);
    long low = bits.read(lows + (long) rank * lowWidth, lowWidth);
    return base + ((long) (position - rank) << lowWidth | low);
  }

  /**
   * Returns the position of the one bit that has {@code rank} ones below it, without branching
   * (Vigna, "Broadword Implementation of Rank/Select Queries").
   */
  private static int select(long word, int rank) {
    long ones = word - ((word >>> 1) & (0x55 * EACH_BYTE));
    ones = (ones & (0x33 * EACH_BYTE)) + ((ones >>> 2) & (0x33 * EACH_BYTE));
    long runningOnes = ((ones + (ones >>> 4)) & (0x0f * EACH_BYTE)) * EACH_BYTE;
    long bytesBelow = ((rank * EACH_BYTE | TOP_OF_EACH_BYTE) - runningOnes) & TOP_OF_EACH_BYTE;
    int shift = Long.bitCount(bytesBelow) * Byte.SIZE;
    int rankInByte = (rank - (int) (runningOnes << Byte.SIZE >>> shift)) & (Byte.SIZE - 1);
    return shift + SELECT_IN_BYTE[rankInByte << Byte.SIZE | ((int) (word >>> shift) & 0xff)];
  }
}
