package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteWriter;

/** Compresses the blocks of one section. The encoder is given every block before it writes any. */
interface NameBlockEncoder {
  void add(TokenBlock block);

  /**
   * Writes the codes that all blocks share. The caller calls this once, after the last {@link
   * #add}.
   */
  void writeCodes(ByteWriter output);

  void writeBlock(int number, ByteWriter output);
}
