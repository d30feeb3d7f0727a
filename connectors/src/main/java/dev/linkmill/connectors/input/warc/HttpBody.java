package dev.linkmill.connectors.input.warc;

/**
 * The content of a response.
 *
 * @param whole false if it shows signs of having been cut
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are passed on, never compared.
public record HttpBody(byte[] bytes, boolean whole) {}
