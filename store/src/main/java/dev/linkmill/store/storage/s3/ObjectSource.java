package dev.linkmill.store.storage.s3;

import static dev.linkmill.store.storage.s3.ObjectBlockCache.BLOCK_BYTES;

import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.store.storage.MissingFileException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads an object by ranges. The request that opens it also fetches its tail, which is all of a
 * small file, and the footer and page checksums of a segment.
 *
 * <p>A miss reads as far ahead as the cache holds blocks right behind it. So a lookup fetches one
 * block, and the requests of each scan double in size, however many scans are interleaved.
 */
final class ObjectSource implements ByteSource {
  private static final int MOST_BLOCKS_A_REQUEST = 64;

  private final ObjectVersion object;
  private final ObjectBlockCache cache;
  private final ObjectRange tail;
  private final long tailStart;
  private final String identity;

  ObjectSource(S3Location location, ObjectBlockCache cache) {
    this.cache = cache;
    tail =
        ObjectRange.last(location, BLOCK_BYTES)
            .orElseThrow(() -> new MissingFileException(location.name()));
    tailStart = tail.objectSize() - tail.bytes().length;
    object = new ObjectVersion(location, tail.version());
    identity = location + " " + tail.version();
  }

  @Override
  public String name() {
    return object.location().name();
  }

  @Override
  public long size() {
    return tail.objectSize();
  }

  @Override
  public ByteBuffer read(long offset, int length) {
    Objects.checkFromIndexSize(offset, length, size());
    if (offset >= tailStart) {
      return view(tail.bytes(), (int) (offset - tailStart), length);
    }
    long first = offset / BLOCK_BYTES;
    long last = (offset + length - 1) / BLOCK_BYTES;
    if (first == last) {
      return view(block(first, last), (int) (offset % BLOCK_BYTES), length);
    }
    byte[] joined = new byte[length];
    for (int done = 0; done < length; ) {
      byte[] block = block((offset + done) / BLOCK_BYTES, last);
      int start = (int) ((offset + done) % BLOCK_BYTES);
      int count = Math.min(block.length - start, length - done);
      System.arraycopy(block, start, joined, done, count);
      done += count;
    }
    return view(joined, 0, length);
  }

  private byte[] block(long index, long lastWanted) {
    byte[] cached = cache.get(identity, index);
    if (cached != null) {
      return cached;
    }
    long start = index * BLOCK_BYTES;
    int length = (int) Math.min(size() - start, blocksToFetch(index, lastWanted) * BLOCK_BYTES);
    byte[] bytes =
        ObjectRange.range(object, start, length)
            .map(ObjectRange::bytes)
            .orElseThrow(() -> new MissingFileException(name()));
    for (int from = 0; from < length; from += BLOCK_BYTES) {
      cache.put(identity, index + from / BLOCK_BYTES, blockAt(bytes, from));
    }
    return blockAt(bytes, 0);
  }

  private long blocksToFetch(long index, long lastWanted) {
    int behind = 0;
    while (behind < MOST_BLOCKS_A_REQUEST && cache.has(identity, index - behind - 1)) {
      behind++;
    }
    long wanted = Math.min(MOST_BLOCKS_A_REQUEST, Math.max(behind, lastWanted - index + 1));
    long count = 1;
    while (count < wanted && !cache.has(identity, index + count)) {
      count++;
    }
    return count;
  }

  private static byte[] blockAt(byte[] bytes, int from) {
    return Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + BLOCK_BYTES));
  }

  private static ByteBuffer view(byte[] bytes, int offset, int length) {
    return ByteBuffer.wrap(bytes).slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
