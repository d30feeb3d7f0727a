package dev.linkmill.codec.names;

import dev.linkmill.codec.io.Section;

/** Decodes the blocks that a {@link NameBlockEncoder} wrote. Threads may share a decoder. */
interface NameBlockDecoder {
  /**
   * Fills in the tokens of {@code block}, from the given range of the section. No token is
   * negative, even if the bytes are damaged.
   */
  void decode(Section section, int offset, int length, TokenBlock block);
}
