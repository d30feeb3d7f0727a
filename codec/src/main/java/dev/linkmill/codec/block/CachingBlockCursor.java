package dev.linkmill.codec.block;

import dev.linkmill.codec.graph.LinkCursor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers look-ups from the lists that earlier look-ups decoded. A scan decodes for itself and adds
 * nothing after its first list, so that it does not push everything else out of the cache.
 */
final class CachingBlockCursor implements LinkCursor {
  private final BlockSection section;
  private final DecodedBlocks cache;
  private final Supplier<BlockCursor> decoders;

  /** Made at the first miss, because it costs more to set up than a hit takes. */
  private @Nullable BlockCursor decoder;

  private int followingNode = -1;
  private int[] targets = IntArrays.EMPTY_ARRAY;
  private int offset;

  CachingBlockCursor(BlockSection section, DecodedBlocks cache, Supplier<BlockCursor> decoders) {
    this.section = section;
    this.cache = cache;
    this.decoders = decoders;
  }

  @Override
  public int read(int node) {
    boolean scanning = node == followingNode || (decoder != null && decoder.isInBlockOf(node));
    followingNode = node + 1;
    if (scanning) {
      BlockCursor cursor = decoder();
      int degree = cursor.read(node);
      targets = cursor.targets();
      offset = cursor.offset();
      return degree;
    }
    BlockLists lists = listsThrough(Objects.checkIndex(node, section.nodeCount()));
    targets = lists.targets();
    offset = lists.start(node);
    return lists.degree(node);
  }

  @Override
  public int[] targets() {
    return targets;
  }

  @Override
  public int offset() {
    return offset;
  }

  private BlockLists listsThrough(int node) {
    int number = section.find(node);
    BlockLists cached = cache.get(number);
    if (cached != null && node < cached.nextNode()) {
      return cached;
    }
    BlockCursor cursor = decoder();
    cursor.read(node);
    if (cache.admits()) {
      // A block that is wanted again while it is cached is finished, so that it needs no third try.
      if (cached != null) {
        cursor.finishBlock();
      }
      cache.put(number, cursor.lists().copy());
    }
    return cursor.lists();
  }

  private BlockCursor decoder() {
    if (decoder == null) {
      decoder = decoders.get();
    }
    return decoder;
  }
}
