package dev.linkmill.store.storage.s3;

import dev.linkmill.LinkmillException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Reads an object front to back, by ranges that grow. No connection stays open between reads, so a
 * reader may pause for any time, and a request that fails is repeated alone.
 */
final class ObjectStream extends InputStream {
  /** Most openings only look at the start, to tell the format. */
  private static final int FIRST_PIECE_BYTES = 1 << 18;

  private static final int LARGEST_PIECE_BYTES = 8 << 20;

  private final ObjectVersion object;
  private ByteBuffer piece = ByteBuffer.allocate(0);
  private long fetched;
  private boolean fetchedAll;

  ObjectStream(ObjectVersion object) {
    this.object = object;
  }

  @Override
  public int read() {
    return hasMore() ? piece.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, piece.remaining());
    piece.get(target, offset, count);
    return count;
  }

  private boolean hasMore() {
    if (!piece.hasRemaining() && !fetchedAll) {
      int length = (int) Math.min(LARGEST_PIECE_BYTES, FIRST_PIECE_BYTES + fetched);
      ObjectRange next = ObjectRange.range(object, fetched, length).orElseThrow(this::gone);
      piece = ByteBuffer.wrap(next.bytes());
      fetched += piece.remaining();
      fetchedAll = fetched >= next.objectSize();
    }
    return piece.hasRemaining();
  }

  private LinkmillException gone() {
    return new LinkmillException(
        "cannot read "
            + object.location().name()
            + ": it was replaced or deleted meanwhile; run the command again");
  }
}
