package dev.linkmill.codec.names.phrase;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ReadCache;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.names.cursor.NameCursor;

/** Reads the phrase format, which docs/formats/names.md specifies. Thread-safe. */
public final class PhraseNameReader {
  public static final int FORMAT_ID = 2;

  private static final int MAX_HEADER_BYTES = 10;

  private final Section section;
  private final int count;
  private final int codesStart;
  private final int codeBytes;
  private final int firstNameBytes;
  private final ReadCache.Slot<PhraseSection> cachedParts;

  /** Takes the offset of what follows the section's count and format. */
  public PhraseNameReader(Section section, int offset, int count, ReadCache cache) {
    this.section = section;
    this.count = count;
    cachedParts = cache.slot();
    ByteReader header = section.reader(offset, Math.min(section.size() - offset, MAX_HEADER_BYTES));
    codeBytes = header.readVarInt(section.size());
    firstNameBytes = header.readVarInt(section.size());
    codesStart = offset + header.position();
  }

  /** Returns a new cursor, for one thread. */
  public NameCursor cursor() {
    PhraseSection parts = cachedParts.get();
    if (parts == null) {
      parts = new PhraseSection(section, count, codesStart, codeBytes, firstNameBytes);
      cachedParts.put(parts, parts.heapBytes());
    }
    return new PhraseNameCursor(parts);
  }
}
