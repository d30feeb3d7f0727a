package dev.linkmill.pipeline.source.file;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.detection.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file of events that can be read more than once. */
public sealed interface SourceFile permits LocalFile, S3File {
  /** The file's name in messages. */
  String name();

  /** The location from which any process can open the file. */
  String location();

  InputStream openBytes() throws IOException;

  InputFile open(InputOptions options);

  /**
   * Whether the name ends in {@code .open}, as Heritrix and other crawlers name a file until they
   * have closed it.
   */
  default boolean isBeingWritten() {
    return name().endsWith(".open");
  }

  /** The SHA-256 of its content, in hexadecimal. */
  default String digest() {
    try (InputStream input = openBytes()) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[1 << 16];
      for (int length = input.read(buffer); length >= 0; length = input.read(buffer)) {
        digest.update(buffer, 0, length);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException failure) {
      throw LinkmillException.of("read", name(), failure);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
