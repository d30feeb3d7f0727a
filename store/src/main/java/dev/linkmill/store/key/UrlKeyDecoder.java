package dev.linkmill.store.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.codec.io.ByteWriter;
import java.util.Arrays;

/**
 * Turns keys into URLs as {@link UrlKeys#writeUrl} does, but faster where a key is on the site of
 * the one before it: only the path is then copied. Not thread-safe.
 */
public final class UrlKeyDecoder {
  private final ByteWriter url = new ByteWriter();

  /** The last key without its path: the labels of its host with their end mark, and its origin. */
  private final ByteWriter site = new ByteWriter();

  private int hostBytes;

  /** Where the path starts in the last URL. */
  private int pathStart;

  public String decode(byte[] key, int start, int end) {
    int path = start + hostBytes;
    if (hostBytes > 0
        && path <= end
        && Arrays.equals(key, start, path, site.array(), 0, hostBytes)) {
      int pathEnd = UrlKeys.pathEnd(key, path - 1, end);
      if (Arrays.equals(key, pathEnd, end, site.array(), hostBytes, site.size())) {
        url.truncate(pathStart);
        url.writeBytes(key, path, pathEnd - path);
        return new String(url.array(), 0, url.size(), UTF_8);
      }
    }
    return decodeOnNewSite(key, start, end);
  }

  private String decodeOnNewSite(byte[] key, int start, int end) {
    url.clear();
    UrlKeys.writeUrl(key, start, end, url);
    int hostEnd = UrlKeys.hostEnd(key, start, end);
    int pathEnd = UrlKeys.pathEnd(key, hostEnd, end);
    hostBytes = hostEnd < end ? hostEnd + 1 - start : 0;
    pathStart = url.size() - (pathEnd - hostEnd - 1);
    site.clear();
    site.writeBytes(key, start, hostBytes);
    site.writeBytes(key, pathEnd, end - pathEnd);
    return new String(url.array(), 0, url.size(), UTF_8);
  }
}
