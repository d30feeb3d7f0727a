package dev.linkmill.codec.names.primed;

/**
 * What is known of a block before it is decoded.
 *
 * @param separator the shortest prefix of its first name that sorts after all earlier names
 * @param suffixBytes the bytes of its names, less the separator and the prefixes that they share
 */
@SuppressWarnings("ArrayRecordComponent")
public record BlockShape(int firstOrdinal, int nameCount, byte[] separator, int suffixBytes) {
  public int endOrdinal() {
    return firstOrdinal + nameCount;
  }

  /** The tokens that the model sees: one for each byte, and one for the end of each name. */
  public int textLength() {
    return separator.length + suffixBytes + nameCount;
  }
}
