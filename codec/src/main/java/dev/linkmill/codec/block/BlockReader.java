package dev.linkmill.codec.block;

import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ReadCache;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a {@link BlockSection} with a format's decoders. */
public final class BlockReader implements LinkReader {
  /**
   * Blocks with more links than this on average were cut for scans. A few of them would fill the
   * cache, so they stay out of it.
   */
  private static final int MOST_CACHED_LINKS = 3 << 15;

  private final BlockSection section;
  private final LinkBlockDecoder.Factory decoders;
  private final @Nullable DecodedBlocks cache;

  public BlockReader(BlockSection section, LinkBlockDecoder.Factory decoders) {
    this.section = section;
    this.decoders = decoders;
    boolean small = section.linkCount() <= (long) MOST_CACHED_LINKS * section.blockCount();
    cache = small ? new DecodedBlocks(section.blockCount(), ReadCache.shared()) : null;
  }

  @Override
  public int nodeCount() {
    return section.nodeCount();
  }

  @Override
  public long linkCount() {
    return section.linkCount();
  }

  @Override
  public LinkCursor cursor() {
    return cache == null
        ? decodingCursor()
        : new CachingBlockCursor(section, cache, this::decodingCursor);
  }

  @Override
  public Map<String, Long> bitsByComponent() {
    BitAccounting accounting = new BitAccounting();
    LinkCursor cursor = new BlockCursor(section, decoders, accounting, accounting::watch);
    for (int node = 0; node < nodeCount(); node++) {
      cursor.read(node);
    }
    Map<String, Long> bits = new LinkedHashMap<>();
    bits.put("model", (long) section.modelBytes() * Byte.SIZE);
    bits.putAll(accounting.bits());
    long charged = bits.values().stream().mapToLong(Long::longValue).sum();
    bits.put("index", (long) section.size() * Byte.SIZE - charged);
    return bits;
  }

  private BlockCursor decodingCursor() {
    return new BlockCursor(section, decoders, new BitAccounting(), stream -> {});
  }
}
