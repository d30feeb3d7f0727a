package dev.linkmill.connectors.io;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.linkmill.codec.io.LittleEndian;
import dev.linkmill.connectors.InputLimits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Decompresses zstd frames, with the dictionary that a {@code .warc.zst} file may start with. */
final class ZstdStream extends BlockStream {
  private static final int FRAME = 0xfd2fb528;

  /** Skippable frames have any value in the lowest four bits. */
  private static final int SKIPPABLE_FRAME = 0x184d2a50;

  private static final int DICTIONARY_FRAME = 0x184d2a5d;
  private static final int SKIPPABLE_HEADER_BYTES = 8;

  private ZstdStream(InputStream frames) {
    super(frames);
  }

  static boolean recognizes(byte[] head) {
    return intAt(head, 0) == FRAME || (intAt(head, 0) & ~15) == SKIPPABLE_FRAME;
  }

  static InputStream open(PeekStream in) throws IOException {
    byte[] head = in.head(SKIPPABLE_HEADER_BYTES);
    if (intAt(head, 0) != DICTIONARY_FRAME) {
      return new ZstdStream(new ZstdInputStreamNoFinalizer(in));
    }
    int size = intAt(head, Integer.BYTES);
    if (size < 0 || size > InputLimits.RECORD_BYTES) {
      throw new IOException(InputLimits.exceeded("its zstd dictionary", InputLimits.RECORD_BYTES));
    }
    in.skipNBytes(head.length);
    byte[] dictionary = in.readNBytes(size);
    if (dictionary.length < size || head.length < SKIPPABLE_HEADER_BYTES) {
      throw new EOFException("it ends inside its zstd dictionary");
    }
    if (intAt(dictionary, 0) == FRAME) {
      try (InputStream packed =
          new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(dictionary))) {
        dictionary = packed.readNBytes(InputLimits.RECORD_BYTES);
      }
    }
    return new ZstdStream(new ZstdInputStreamNoFinalizer(in).setDict(dictionary));
  }

  @Override
  protected int readBlock(byte[] target, int offset, int length) throws IOException {
    try {
      return in.read(target, offset, length);
    } catch (ZstdIOException e) {
      if (String.valueOf(e.getMessage()).startsWith("Truncated")
          || e.getErrorCode() == Zstd.errSrcSizeWrong()) {
        throw new EOFException("its zstd data stops before the end");
      }
      throw new IOException("the zstd data is damaged (" + e.getMessage() + ")", e);
    }
  }

  private static int intAt(byte[] bytes, int at) {
    return bytes.length < at + Integer.BYTES ? 0 : LittleEndian.intAt(bytes, at);
  }
}
