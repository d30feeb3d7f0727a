package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.table.IndexedBlocks;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Maps the ordinals of a names section to its names, and back. Threads may share a reader. */
public final class NameReader {
  private static final int MAXIMUM_HEADER_BYTES = 11;
  private static final int CACHED_BLOCKS = 16;

  private final Section section;
  private final int count;
  private final NameFormat format;
  private final NameBlockDecoder decoder;
  private final Separators separators;
  private final IndexedBlocks blocks;

  /**
   * All cursors share the blocks that were decoded last. A page's targets mostly sort near the
   * page, so they are often in the block that was decoded to find the page.
   */
  private final AtomicReferenceArray<NameBlock> cache = new AtomicReferenceArray<>(CACHED_BLOCKS);

  public NameReader(Section section) {
    this.section = section;
    ByteReader header = section.reader(0, Math.min(section.size(), MAXIMUM_HEADER_BYTES));
    count = header.readVarInt(Integer.MAX_VALUE);
    int formatId = header.readByte();
    format =
        Arrays.stream(NameFormat.values())
            .filter(known -> known.id == formatId)
            .findFirst()
            .orElseThrow(() -> header.corrupt("there is no name format " + formatId));
    int codesLength = header.readVarInt(section.size() - header.position());
    decoder = format.decoder(section, header.position(), codesLength);
    separators = new Separators(section, header.position() + codesLength);
    blocks = new IndexedBlocks(section, separators.end(), count);
    if (count > 0 && separators.lastBlock() != blocks.count() - 1) {
      throw section.corrupt(separators.end(), "the separators do not match the blocks");
    }
  }

  public int count() {
    return count;
  }

  /** Returns a new cursor, for one thread. */
  public NameCursor cursor() {
    return new Cursor();
  }

  private NameBlock block(int number) {
    IndexedBlocks.Block place = blocks.get(number);
    NameBlock block = cache.get(number % CACHED_BLOCKS);
    if (block == null || block.first() != place.first() || block.end() != place.end()) {
      ByteReader header = section.reader(place.offset(), place.length());
      int size = header.readVarInt(format.blockTokens + NameFormat.MAXIMUM_NAME_BYTES);
      TokenBlock tokens = new TokenBlock(separators.get(number), new int[size], size);
      decoder.decode(section, place.offset() + header.position(), header.remaining(), tokens);
      block = new NameBlock(tokens, section, place);
      cache.set(number % CACHED_BLOCKS, block);
    }
    return block;
  }

  private final class Cursor implements NameCursor {
    private @Nullable NameBlock block;
    private byte[] name = ByteArrays.EMPTY_ARRAY;
    private int held = -1;

    @Override
    public int read(int ordinal) {
      Objects.checkIndex(ordinal, count);
      if (block == null || ordinal < block.first() || ordinal >= block.end()) {
        block = block(blocks.numberOf(ordinal));
      }
      int length = block.length(ordinal);
      name = ByteArrays.grow(name, length);
      block.copy(ordinal, name, held);
      held = ordinal;
      return length;
    }

    @Override
    public byte[] bytes() {
      return name;
    }

    @Override
    public int offset() {
      return 0;
    }

    @Override
    public int search(byte[] wanted) {
      if (count == 0) {
        return -1;
      }
      block = block(separators.blockOf(wanted));
      int low = block.first();
      int high = block.end() - 1;
      while (low <= high) {
        int middle = (low + high) >>> 1;
        int length = read(middle);
        int order = Arrays.compareUnsigned(name, 0, length, wanted, 0, wanted.length);
        if (order < 0) {
          low = middle + 1;
        } else if (order > 0) {
          high = middle - 1;
        } else {
          return middle;
        }
      }
      return -low - 1;
    }
  }
}
