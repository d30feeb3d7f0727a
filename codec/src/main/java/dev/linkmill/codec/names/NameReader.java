package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ReadCache;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.names.cursor.NameCursor;
import dev.linkmill.codec.names.phrase.PhraseNameReader;
import java.util.function.Supplier;

/** Maps the ordinals of a names section to its names, and back. Threads may share a reader. */
public final class NameReader {
  private static final int MAXIMUM_HEADER_BYTES = 6;

  private final int count;
  private final Supplier<NameCursor> cursors;

  public NameReader(Section section) {
    this(section, ReadCache.shared());
  }

  NameReader(Section section, ReadCache cache) {
    ByteReader header = section.reader(0, Math.min(section.size(), MAXIMUM_HEADER_BYTES));
    count = header.readVarInt(Integer.MAX_VALUE);
    int formatId = header.readByte();
    int offset = header.position();
    cursors =
        switch (formatId) {
          case TokenBlockNames.COMPACT_ID, TokenBlockNames.SMALLEST_ID ->
              new TokenBlockNames(section, offset, count, formatId)::cursor;
          case PhraseNameReader.FORMAT_ID ->
              new PhraseNameReader(section, offset, count, cache)::cursor;
          case PrimedNames.ID -> new PrimedNames(section, offset, count, cache)::cursor;
          default -> throw header.corrupt("there is no name format " + formatId);
        };
  }

  public int count() {
    return count;
  }

  /** Returns a new cursor, for one thread. */
  public NameCursor cursor() {
    return cursors.get();
  }
}
