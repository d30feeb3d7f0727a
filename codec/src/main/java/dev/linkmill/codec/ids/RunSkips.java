package dev.linkmill.codec.ids;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.PackedTable;
import dev.linkmill.codec.table.PackedTableWriter;

/**
 * The layout for nearly dense ids: a row for each jump, found through buckets of ordinals.
 *
 * <pre>
 * runs = u8:bucketShift table(firstJump, skips) table(ordinalInBucket, skipsInBucket)
 * </pre>
 */
final class RunSkips implements IdSkips {
  static final int LAYOUT = 0;

  private static final int JUMPS_PER_BUCKET = 8;
  private static final int MAXIMUM_SHIFT = 30;
  private static final int FIRST_JUMP = 0;
  private static final int ORDINAL = 0;
  private static final int SKIPS = 1;

  private final int bucketShift;
  private final PackedTable buckets;
  private final PackedTable jumps;

  RunSkips(Section section, int offset) {
    bucketShift = section.reader(offset, 1).readVarInt(MAXIMUM_SHIFT);
    buckets = new PackedTable(section, offset + 1, 2);
    jumps = new PackedTable(section, buckets.end(), 2);
  }

  static void write(long[] ids, int count, int runs, ByteWriter output) {
    long bucketSize = (long) count * JUMPS_PER_BUCKET / runs;
    int shift = Math.min(MAXIMUM_SHIFT, 63 - Long.numberOfLeadingZeros(bucketSize));
    PackedTableWriter buckets = new PackedTableWriter(2);
    PackedTableWriter jumps = new PackedTableWriter(2);
    long bucketSkips = 0;
    for (int ordinal = 0; ordinal < count; ordinal++) {
      int inBucket = ordinal & ((1 << shift) - 1);
      if (inBucket == 0) {
        bucketSkips = IdSkips.of(ids, ordinal);
        buckets.add(jumps.rows(), bucketSkips);
      } else if (ids[ordinal] != ids[ordinal - 1] + 1) {
        jumps.add(inBucket, IdSkips.of(ids, ordinal) - bucketSkips);
      }
    }
    buckets.add(jumps.rows(), 0);
    output.writeByte(shift);
    buckets.write(output);
    jumps.write(output);
  }

  @Override
  public long at(int ordinal) {
    int bucket = ordinal >>> bucketShift;
    int from = (int) Math.min(buckets.get(bucket, FIRST_JUMP), jumps.rows());
    int to = (int) Math.min(buckets.get(bucket + 1, FIRST_JUMP), jumps.rows());
    int jump = jumps.floor(ORDINAL, ordinal & ((1 << bucketShift) - 1), from, to);
    return buckets.get(bucket, SKIPS) + (jump < from ? 0 : jumps.get(jump, SKIPS));
  }
}
