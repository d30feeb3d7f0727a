package dev.linkmill.codec.block;

import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a {@link BlockSection} with a format's decoders. */
public final class BlockReader implements LinkReader {
  private final BlockSection section;
  private final LinkBlockDecoder.Factory decoders;

  public BlockReader(BlockSection section, LinkBlockDecoder.Factory decoders) {
    this.section = section;
    this.decoders = decoders;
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
    return new BlockCursor(section, decoders, new BitAccounting(), stream -> {});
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
}
