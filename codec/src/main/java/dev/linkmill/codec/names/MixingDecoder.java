package dev.linkmill.codec.names;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.io.Section;

/** Reads the blocks of the Smallest format, each with a {@link NameModel} of its own. */
final class MixingDecoder implements NameBlockDecoder {
  @Override
  public void decode(Section section, int offset, int length, TokenBlock block) {
    AnsDecoder input = new AnsDecoder(section.reader(offset, length));
    new NameModel((ignored, probability) -> input.readBit(probability) ? 1 : 0, block).code();
    input.finish();
  }
}
