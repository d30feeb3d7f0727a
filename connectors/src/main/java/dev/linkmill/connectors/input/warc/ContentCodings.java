package dev.linkmill.connectors.input.warc;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.io.ByteRange;
import dev.linkmill.connectors.io.Compression;
import dev.linkmill.connectors.io.Transcoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;

/**
 * Decompresses a body. Gzip and zstd are recognised by their first bytes. Deflate and Brotli have
 * no such mark, and are tried only if a header names a coding.
 */
final class ContentCodings {
  private static final Pattern CODING =
      Pattern.compile("gzip|zstd|deflate|compress|\\b(br|dcb|dcz)\\b");
  private static final int SNIFFED_BYTES = 512;
  private static final int ZLIB_HEADER_BYTES = 2;

  private interface Decoder {
    InputStream open(InputStream coded) throws IOException;
  }

  private ContentCodings() {}

  static boolean namesAny(String codings) {
    return CODING.matcher(codings).find();
  }

  /** The codings are the lower-case values of the headers that name them. */
  static HttpBody decode(HttpBody stored, String codings) throws BadRecordException {
    ByteRange bytes = stored.bytes();
    byte[] head = bytes.head(SNIFFED_BYTES);
    HttpBody decoded;
    if (Compression.isCompressed(head)) {
      decoded = read(bytes, Compression::decompress);
    } else if (!namesAny(codings)) {
      return stored;
    } else if (bytes.length() == 0) {
      return new HttpBody(bytes, false);
    } else {
      decoded = codings.contains("deflate") ? inflate(bytes) : read(bytes, BrotliInputStream::new);
      if ((!decoded.whole() || decoded.bytes().length() == 0) && isText(head)) {
        return stored;
      }
    }
    if (!decoded.whole() && decoded.bytes().length() == 0) {
      throw new BadRecordException("the body cannot be decompressed");
    }
    return new HttpBody(decoded.bytes(), decoded.whole() && stored.whole());
  }

  /** Servers send deflate both with its zlib wrapper and without. */
  private static HttpBody inflate(ByteRange bytes) throws BadRecordException {
    byte[] header = bytes.head(ZLIB_HEADER_BYTES);
    boolean wrapped =
        header.length == ZLIB_HEADER_BYTES
            && (header[0] & 15) == 8
            && ((header[0] & 0xff) << 8 | (header[1] & 0xff)) % 31 == 0;
    Inflater inflater = new Inflater(!wrapped);
    try {
      return read(bytes, coded -> new InflaterInputStream(coded, inflater));
    } finally {
      inflater.end();
    }
  }

  private static HttpBody read(ByteRange coded, Decoder decoder) throws BadRecordException {
    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 13];
    try (InputStream in =
        decoder.open(new ByteArrayInputStream(coded.array(), coded.start(), coded.length()))) {
      for (int count = in.read(block); count > 0; count = in.read(block)) {
        decoded.write(block, 0, count);
        if (decoded.size() > InputLimits.RECORD_BYTES) {
          throw new BadRecordException(
              InputLimits.exceeded("the decompressed body", InputLimits.RECORD_BYTES));
        }
      }
      return new HttpBody(decoded.toByteArray(), true);
    } catch (IOException cutOrDamaged) {
      return new HttpBody(decoded.toByteArray(), false);
    }
  }

  private static boolean isText(byte[] head) {
    for (byte next : head) {
      if (next >= 0 && next < '\t') {
        return Transcoder.byteOrderMark(head).isPresent();
      }
    }
    return true;
  }
}
