package dev.linkmill.codec.ids;

import dev.linkmill.codec.io.ByteWriter;

/** Writes the section that {@link IdReader} describes. */
public final class IdWriter {
  private IdWriter() {}

  /** Writes the first {@code count} ids, which are strictly ascending and not negative. */
  public static void write(long[] ascendingIds, int count, ByteWriter output) {
    int runs = countRuns(ascendingIds, count);
    output.writeVarLong(count);
    if (count == 0) {
      return;
    }
    output.writeVarLong(ascendingIds[0]);
    output.writeVarLong(IdSkips.of(ascendingIds, count - 1));
    if (runs == 1) {
      return;
    }
    ByteWriter best = new ByteWriter();
    best.writeByte(EliasFanoSkips.LAYOUT);
    EliasFanoSkips.write(ascendingIds, count, best);
    // A run takes more than a byte, so with more runs than bytes there is no contest.
    if (runs <= best.size()) {
      ByteWriter byRuns = new ByteWriter();
      byRuns.writeByte(RunSkips.LAYOUT);
      RunSkips.write(ascendingIds, count, runs, byRuns);
      best = byRuns.size() < best.size() ? byRuns : best;
    }
    output.writeBytes(best.array(), 0, best.size());
  }

  private static int countRuns(long[] ids, int count) {
    int runs = 0;
    long previous = -1;
    for (int ordinal = 0; ordinal < count; ordinal++) {
      if (ids[ordinal] <= previous) {
        throw new IllegalArgumentException("id " + ids[ordinal] + " is not above " + previous);
      }
      if (ordinal == 0 || ids[ordinal] != previous + 1) {
        runs++;
      }
      previous = ids[ordinal];
    }
    return runs;
  }
}
