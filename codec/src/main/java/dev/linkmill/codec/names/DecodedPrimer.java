package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.Section;
import dev.linkmill.codec.names.primed.BlockCoder;
import dev.linkmill.codec.names.primed.BlockShape;
import dev.linkmill.codec.names.primed.DecodedNames;
import dev.linkmill.codec.names.primed.Primer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that prime a section's model, and the model that they leave. They are stored together
 * with their shapes, so that a reader gets them in one read. Threads may share an instance.
 */
final class DecodedPrimer {
  private static final int MOST_BLOCKS = 256;

  private final Map<Integer, DecodedNames> blocksByFirstOrdinal = new HashMap<>();

  /** Null if the section has no other block to decode, which keeps small sections small. */
  private final @Nullable Primer model;

  /** Decodes the primer of a section of {@code count} names. */
  DecodedPrimer(Section stored, int count) {
    ByteReader input = stored.reader();
    int room = input.readVarInt(Primer.MAXIMUM_TEXT);
    Primer pupil = new Primer(room);
    BlockCoder teacher = BlockCoder.teaching(pupil);
    int nameCount = 0;
    byte[] separator = {};
    int blocksLeft = MOST_BLOCKS;
    for (int position = input.position(); room > 0; ) {
      ByteReader entry = stored.reader(position, stored.size() - position);
      if (blocksLeft-- == 0) {
        throw entry.corrupt("the primer of the names has more than " + MOST_BLOCKS + " blocks");
      }
      separator = Separators.readAfter(separator, entry);
      BlockShape shape =
          readShape(entry, separator, count, Math.min(room, Primer.MAXIMUM_BLOCK_TEXT));
      int length = entry.readVarInt(entry.remaining());
      position += entry.position();
      BlockCoder.Decoding decoding = teacher.decode(shape, stored.reader(position, length));
      decoding.decodeThrough(shape.endOrdinal() - 1);
      blocksByFirstOrdinal.put(shape.firstOrdinal(), decoding.names());
      position += length;
      nameCount += shape.nameCount();
      room -= shape.textLength();
    }
    model = nameCount == count ? null : pupil;
  }

  static void writeBlock(
      byte[] previousSeparator, BlockShape shape, byte[] payload, ByteWriter output) {
    Separators.writeAfter(previousSeparator, shape.separator(), output);
    output.writeVarLong(shape.firstOrdinal());
    output.writeVarLong(shape.nameCount() - 1);
    output.writeVarLong(shape.suffixBytes());
    output.writeSized(payload);
  }

  @Nullable DecodedNames block(int firstOrdinal) {
    return blocksByFirstOrdinal.get(firstOrdinal);
  }

  @Nullable Primer model() {
    return model;
  }

  long heapBytes() {
    return blocksByFirstOrdinal.values().stream().mapToLong(DecodedNames::heapBytes).sum()
        + (model == null ? 0 : model.heapBytes());
  }

  private static BlockShape readShape(ByteReader entry, byte[] separator, int count, int mostText) {
    int first = entry.readVarInt(count - 1);
    int nameCount = 1 + entry.readVarInt(Math.min(count - first, mostText - separator.length) - 1);
    int suffixBytes = entry.readVarInt(mostText - separator.length - nameCount);
    return new BlockShape(first, nameCount, separator, suffixBytes);
  }
}
