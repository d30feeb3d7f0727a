package dev.linkmill.codec.names;

import dev.linkmill.codec.names.cursor.NameCursor;
import dev.linkmill.codec.names.primed.BlockCoder;
import dev.linkmill.codec.names.primed.BlockShape;
import dev.linkmill.codec.names.primed.DecodedNames;
import dev.linkmill.codec.names.primed.Primer;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link PrimedNames}. A block that the cache lacks is decoded only as far as the name asked
 * for, and the cursor goes on from there if it is asked for a later name of the same block.
 */
final class PrimedCursor implements NameCursor {
  private final PrimedNames section;
  private @Nullable DecodedPrimer primer;
  private @Nullable BlockCoder coder;

  /** The names that the last read came from. */
  private @Nullable DecodedNames names;

  /** Null unless the coder can go on where it stopped, in the block that ends at the ordinal. */
  private BlockCoder.@Nullable Decoding decoding;

  private int decodingEnd;
  private byte[] name = ByteArrays.EMPTY_ARRAY;
  private int held = -1;

  PrimedCursor(PrimedNames section) {
    this.section = section;
    section.touchPrimer();
  }

  @Override
  public int read(int ordinal) {
    Objects.checkIndex(ordinal, section.count());
    if (names == null || !names.holds(ordinal)) {
      names = isDecoding(ordinal) ? goOnThrough(ordinal) : find(section.blockOf(ordinal), ordinal);
    }
    int length = names.length(ordinal);
    name = ByteArrays.grow(name, length);
    names.copy(ordinal, name, held);
    held = ordinal;
    return length;
  }

  @Override
  public byte[] bytes() {
    return name;
  }

  @Override
  public int offset() {
    return 0;
  }

  @Override
  public int search(byte[] wanted) {
    if (section.count() == 0) {
      return -1;
    }
    BlockGroup.Entry block = section.blockOf(wanted);
    int low = block.shape.firstOrdinal();
    names = find(block, low);
    int high = names.endOrdinal() - 1;
    // Bisect the names that are decoded already. Beyond them, decode one name at a time.
    while (low < block.shape.endOrdinal()) {
      int probe = low <= high ? (low + high) >>> 1 : low;
      int length = read(probe);
      int order = Arrays.compareUnsigned(name, 0, length, wanted, 0, wanted.length);
      if (order == 0) {
        return probe;
      } else if (order < 0) {
        low = probe + 1;
      } else if (probe == low) {
        break;
      } else {
        high = probe;
      }
    }
    return -low - 1;
  }

  private boolean isDecoding(int ordinal) {
    return decoding != null && ordinal >= decoding.names().firstOrdinal() && ordinal < decodingEnd;
  }

  private DecodedNames goOnThrough(int ordinal) {
    BlockCoder.Decoding resumed = Objects.requireNonNull(decoding);
    decoding = null;
    resumed.decodeThrough(ordinal);
    decoding = resumed;
    return resumed.names();
  }

  private DecodedNames find(BlockGroup.Entry block, int ordinal) {
    DecodedNames cached = block.cached();
    if (cached != null && cached.holds(ordinal)) {
      return cached;
    } else if (isDecoding(ordinal)) {
      return goOnThrough(ordinal);
    }
    if (primer == null) {
      primer = section.primer();
    }
    BlockShape shape = block.shape;
    if (block.length == 0) {
      DecodedNames inPrimer = primer.block(shape.firstOrdinal());
      if (inPrimer == null || inPrimer.endOrdinal() != shape.endOrdinal()) {
        throw section.corrupt(block, "a block of names is empty, and is not in the primer");
      }
      return inPrimer;
    }
    Primer model = primer.model();
    if (model == null) {
      throw section.corrupt(block, "a block of names lies outside a primer that has all names");
    }
    if (coder == null) {
      coder = BlockCoder.using(model);
    }
    decoding = null;
    decoding = section.startDecoding(block, coder);
    decodingEnd = shape.endOrdinal();
    // A block that is wanted again while it is cached is finished, so that it needs no third try.
    return goOnThrough(cached == null ? ordinal : decodingEnd - 1);
  }
}
