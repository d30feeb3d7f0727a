package dev.linkmill.codec.names;

import dev.linkmill.codec.io.ByteWriter;

/** Compresses the blocks of one section. It sees them all before it writes anything. */
interface NameBlockEncoder {
  void add(TokenBlock block);

  /** Writes what the blocks share. Called once, after the last {@link #add}. */
  void writeCodes(ByteWriter output);

  void writeBlock(int number, ByteWriter output);
}
