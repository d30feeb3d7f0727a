package dev.linkmill.codec.names;

import dev.linkmill.codec.io.Section;

/** Undoes a {@link NameBlockEncoder}. Safe to share between threads. */
interface NameBlockDecoder {
  /** Fills in the tokens of {@code block}, from those bytes of the section. None is negative. */
  void decode(Section section, int offset, int length, TokenBlock block);
}
