package dev.linkmill.benchmarks.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.demo.crawl.PageNaming;
import dev.linkmill.demo.crawl.SyntheticWeb;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.zip.CRC32C;

/** Counts links and sums their hashes, so that two sets of links can be compared in any order. */
final class LinkDigest {
  private static final int LONGEST_LINE = 1 << 20;

  private final CRC32C checksum = new CRC32C();
  private final int[] targets = new int[SyntheticWeb.MOST_LINKS];
  private long count;
  private long sum;

  static LinkDigest ofTsv(InputStream tsv) {
    LinkDigest digest = new LinkDigest();
    byte[] buffer = new byte[LONGEST_LINE];
    try {
      for (int held = 0, read; (read = tsv.read(buffer, held, buffer.length - held)) > 0; ) {
        int start = 0;
        for (int at = held; at < held + read; at++) {
          if (buffer[at] == '\n') {
            digest.add(buffer, start, at - start);
            start = at + 1;
          }
        }
        held += read - start;
        System.arraycopy(buffer, start, buffer, 0, held);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return digest;
  }

  /** Adds the links that a page has on a visit. */
  void add(SyntheticWeb web, PageNaming naming, int page, int visit) {
    String source = naming.name(web, page);
    for (int index = web.links(page, visit, targets) - 1; index >= 0; index--) {
      byte[] line = (source + '\t' + naming.name(web, targets[index])).getBytes(UTF_8);
      add(line, 0, line.length);
    }
  }

  long count() {
    return count;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d links, digest %016x", count, sum);
  }

  private void add(byte[] bytes, int start, int length) {
    checksum.reset();
    checksum.update(bytes, start, length);
    sum += HashCommon.murmurHash3(checksum.getValue());
    count++;
  }
}
