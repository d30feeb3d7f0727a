package dev.linkmill.codec.names;

import dev.linkmill.codec.ans.AnsDecoder;
import dev.linkmill.codec.io.Section;

/** Reads the blocks of {@link MixingEncoder}. */
final class MixingDecoder implements NameBlockDecoder {
  @Override
  public void decode(Section section, int offset, int length, TokenBlock block) {
    AnsDecoder input = new AnsDecoder(section.reader(offset, length));
    new NameModel((ignored, probability) -> input.readBit(probability) ? 1 : 0, block).code();
    input.finish();
  }
}
