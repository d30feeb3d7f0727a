package dev.linkmill.connectors.input.warc;

import java.nio.ByteBuffer;
import org.netpreserve.jwarc.MessageHeaders;

/**
 * One record of a WARC file.
 *
 * @param block the record's content, which is valid until the next record is read
 * @param oversized whether the block is over the limit, and so only its start is here
 */
public record WarcRecord(MessageHeaders headers, ByteBuffer block, boolean oversized) {
  /** The first value of a header, or an empty string. */
  public String header(String name) {
    return HeaderLookup.first(headers, name);
  }
}
