package dev.linkmill.store.key;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.zip.CRC32C;

/**
 * A range of neighbourhoods, both ends included. A node's neighbourhood is a hash that it shares
 * with the nodes next to it. An ingest deals sources out by it, so a chunk holds a narrow range,
 * and a look-up passes over the other chunks of a seal without opening them.
 */
public record NeighbourhoodRange(int lowest, int highest) implements Serializable {
  /** A neighbourhood has this many bits. */
  public static final int BITS = 31;

  private static final int ID_BLOCK_BITS = 12;

  /** Names that differ only this close to their end, such as numbered pages, are neighbours. */
  private static final int IGNORED_NAME_BYTES = 3;

  private static final int LONGEST_EXTENSION = ".shtml".length();

  public boolean contains(int neighbourhood) {
    return lowest <= neighbourhood && neighbourhood <= highest;
  }

  public static int of(KeyKind kind, Key key) {
    if (kind == KeyKind.ID) {
      return ofId(key.id());
    }
    byte[] bytes = key.bytes();
    return ofName(kind, bytes, bytes.length);
  }

  public static int ofId(long id) {
    return spread(id >>> ID_BLOCK_BITS);
  }

  /** Of the key in the first {@code length} bytes. */
  public static int ofName(KeyKind kind, byte[] key, int length) {
    // A short name is hashed whole, or all short names would be neighbours.
    int shortest = Math.min(length, IGNORED_NAME_BYTES);
    int end = length;
    if (kind == KeyKind.URL) {
      shortest = UrlKeys.hostEnd(key, 0, length);
      end = UrlKeys.pathEnd(key, shortest, length);
    }
    int stem = end;
    for (int index = Math.max(0, end - LONGEST_EXTENSION); index < end; index++) {
      stem = key[index] == '.' ? index : stem;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(key, 0, Math.max(shortest, stem - IGNORED_NAME_BYTES));
    return spread(checksum.getValue());
  }

  private static int spread(long value) {
    return (int) (HashCommon.murmurHash3(value) >>> (Long.SIZE - BITS));
  }
}
