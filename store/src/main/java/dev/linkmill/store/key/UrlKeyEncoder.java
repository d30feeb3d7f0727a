package dev.linkmill.store.key;

import dev.linkmill.codec.io.ByteWriter;
import java.util.Arrays;

/**
 * Turns URLs into keys as {@link UrlKeys#writeKey} does, but faster where a URL is on the site of
 * the one before it: only the path is then copied. Not thread-safe.
 */
public final class UrlKeyEncoder {
  private final ByteWriter key = new ByteWriter();

  /** The last URL up to its path, with the slash. */
  private final ByteWriter site = new ByteWriter();

  /** What follows the path in the last key. */
  private final ByteWriter origin = new ByteWriter();

  /** Where the path starts in the last key. */
  private int pathStart;

  /** Returns the key in a buffer that the next call overwrites. */
  public ByteWriter encode(byte[] url, int start, int end) {
    int path = start + site.size();
    if (path > start
        && path <= end
        && Arrays.equals(url, start, path, site.array(), 0, site.size())) {
      key.truncate(pathStart);
      key.writeBytes(url, path, end - path);
      if (origin.size() > 0) {
        key.writeBytes(origin.array(), 0, origin.size());
      }
    } else {
      encodeOnNewSite(url, start, end);
    }
    return key;
  }

  private void encodeOnNewSite(byte[] url, int start, int end) {
    key.clear();
    int path = UrlKeys.writeKey(url, start, end, key);
    pathStart = UrlKeys.hostEnd(key.array(), 0, key.size()) + 1;
    int pathEnd = pathStart + end - path;
    site.clear();
    site.writeBytes(url, start, path - start);
    origin.clear();
    origin.writeBytes(key.array(), pathEnd, key.size() - pathEnd);
  }
}
