package dev.linkmill.connectors.io;

import java.io.IOException;
import java.io.InputStream;

/** A base for streams that wrap another stream. A subclass implements only {@link #readBlock}. */
public abstract class BlockStream extends InputStream {
  protected final InputStream in;

  protected BlockStream(InputStream in) {
    this.in = in;
  }

  /** Reads at least one byte, or returns -1 at the end. The length is positive. */
  protected abstract int readBlock(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    return length == 0 ? 0 : readBlock(target, offset, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readBlock(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
