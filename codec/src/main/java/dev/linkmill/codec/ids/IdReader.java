package dev.linkmill.codec.ids;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.Section;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Maps ordinals to ascending numeric ids, and back. Safe to share between threads.
 *
 * <pre>
 * ids = varint:count [varint:firstId varint:totalSkips [u8:layout (runs | eliasFano)]]
 * </pre>
 *
 * <p>An id is the first id, plus its ordinal, plus the numbers skipped on the way to it. A dense
 * range skips none, and ends with its header.
 */
public final class IdReader {
  private static final int MAXIMUM_HEADER_BYTES = 24;
  private static final int GUESSES = 6;

  private final int count;
  private final long firstId;
  private final long totalSkips;
  private final @Nullable IdSkips skips;

  public IdReader(Section section) {
    ByteReader header = section.reader(0, Math.min(section.size(), MAXIMUM_HEADER_BYTES));
    count = header.readVarInt(Integer.MAX_VALUE);
    firstId = count == 0 ? 0 : header.readVarLong();
    totalSkips = count == 0 ? 0 : header.readVarLong();
    if (firstId < 0 || totalSkips < 0 || Long.MAX_VALUE - firstId - totalSkips < count - 1) {
      throw header.corrupt("the ids run past 2^63-1");
    }
    skips = totalSkips == 0 ? null : openSkips(section, header, count);
  }

  public int count() {
    return count;
  }

  /** Takes constant time, and allocates nothing. */
  public long id(int ordinal) {
    Objects.checkIndex(ordinal, count);
    return firstId + ordinal + (skips == null ? 0 : skips.at(ordinal));
  }

  /** Returns the ordinal of {@code id}, or else {@code -(insertion point) - 1}. */
  public int search(long id) {
    return search(id, this::id);
  }

  /** As {@link #search(long)}, with a quicker way than {@link #id} to the same ids. */
  public int search(long id, IntToLongFunction idOfOrdinal) {
    if (id < firstId) {
      return -1;
    }
    int low = (int) Math.min(count, Math.max(0, id - firstId - totalSkips));
    int high = (int) Math.min(count - 1, id - firstId);
    long below = firstId + low;
    long above = firstId + totalSkips + high;
    for (int probe = 0; low <= high; probe++) {
      // Hashes are spread evenly, so a few guesses by value find them. Bisection bounds the rest.
      double share = probe < GUESSES ? (double) (id - below) / Math.max(1, above - below) : 0.5;
      int middle = low + (int) Math.round((high - low) * Math.max(0, Math.min(1, share)));
      long found = idOfOrdinal.applyAsLong(middle);
      if (found < id) {
        low = middle + 1;
        below = found;
      } else if (found > id) {
        high = middle - 1;
        above = found;
      } else {
        return middle;
      }
    }
    return -low - 1;
  }

  private static IdSkips openSkips(Section section, ByteReader header, int count) {
    int layout = header.readByte();
    return switch (layout) {
      case RunSkips.LAYOUT -> new RunSkips(section, header.position());
      case EliasFanoSkips.LAYOUT -> new EliasFanoSkips(section, header.position(), count);
      default -> throw header.corrupt("there is no id layout " + layout);
    };
  }
}
