package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Reads an object front to back, by ranges that grow. No connection stays open between reads, so a
 * reader may pause for any time, and a request that fails is repeated alone.
 */
final class ObjectStream extends InputStream {
  /** The first range is small, because most callers read only the start, to detect the format. */
  private static final int FIRST_RANGE_BYTES = 1 << 18;

  private static final int LARGEST_RANGE_BYTES = 8 << 20;

  private final ObjectVersion object;
  private ByteBuffer buffered = ByteBuffer.allocate(0);
  private long fetched;
  private boolean fetchedAll;

  ObjectStream(ObjectVersion object) {
    this.object = object;
  }

  @Override
  public int read() {
    return hasMore() ? buffered.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, buffered.remaining());
    buffered.get(target, offset, count);
    return count;
  }

  private boolean hasMore() {
    if (!buffered.hasRemaining() && !fetchedAll) {
      int length = (int) Math.min(LARGEST_RANGE_BYTES, FIRST_RANGE_BYTES + fetched);
      ObjectRange next = ObjectRange.range(object, fetched, length).orElseThrow(this::gone);
      buffered = ByteBuffer.wrap(next.bytes());
      fetched += buffered.remaining();
      fetchedAll = fetched >= next.objectSize();
    }
    return buffered.hasRemaining();
  }

  private LinkmillException gone() {
    return new LinkmillException(
        "cannot read "
            + object.location().name()
            + ": it was replaced or deleted meanwhile; run the command again");
  }
}
