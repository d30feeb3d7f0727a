package dev.linkmill.codec.names;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.io.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/** Compresses each block with a {@link NameModel} of its own. */
final class MixingEncoder implements NameBlockEncoder {
  private final List<byte[]> blocks = new ArrayList<>();
  private final AnsEncoder stream = new AnsEncoder();

  @Override
  public void add(TokenBlock block) {
    new NameModel(this::write, block).code();
    ByteWriter bytes = new ByteWriter();
    stream.finish(bytes);
    blocks.add(bytes.toByteArray());
  }

  @Override
  public void writeCodes(ByteWriter output) {
    // The model learns as it goes, so there is nothing to store.
  }

  @Override
  public void writeBlock(int number, ByteWriter output) {
    output.writeBytes(blocks.get(number), 0, blocks.get(number).length);
  }

  private int write(int bit, int probability) {
    stream.writeBit(bit == 1, probability);
    return bit;
  }
}
