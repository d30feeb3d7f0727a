package dev.linkmill.benchmarks.crawl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.table.IdList;
import it.unimi.dsi.fastutil.HashCommon;
import java.net.URL;
import java.util.Locale;

/** How the pages of a {@link SyntheticWeb} are written. */
public enum Naming {
  ID(KeyKind.ID),
  /** Ids that are spread over all 63 bits, as hashes of URLs are. */
  SPARSE(KeyKind.ID),
  URL(KeyKind.URL);

  private final KeyKind kind;

  Naming(KeyKind kind) {
    this.kind = kind;
  }

  public KeyKind kind() {
    return kind;
  }

  public void write(SyntheticWeb web, int page, ByteWriter output) {
    if (this == URL) {
      web.writeUrl(page, output);
    } else {
      IdList.writeDigits(this == ID ? page : HashCommon.murmurHash3(page + 1L) >>> 1, output);
    }
  }

  public String name(SyntheticWeb web, int page) {
    ByteWriter name = new ByteWriter();
    write(web, page, name);
    return new String(name.array(), 0, name.size(), US_ASCII);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
