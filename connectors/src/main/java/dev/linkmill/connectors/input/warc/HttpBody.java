package dev.linkmill.connectors.input.warc;

import dev.linkmill.connectors.io.ByteRange;

/**
 * The content of a response.
 *
 * @param bytes may lie in the record's block, and so are valid only until the next record is read
 * @param whole false if it shows signs of having been cut
 */
public record HttpBody(ByteRange bytes, boolean whole) {
  HttpBody(byte[] decoded, boolean whole) {
    this(ByteRange.of(decoded), whole);
  }
}
