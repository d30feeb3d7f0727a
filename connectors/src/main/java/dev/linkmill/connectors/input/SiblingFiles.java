package dev.linkmill.connectors.input;

import dev.linkmill.store.storage.s3.ObjectVersion;
import dev.linkmill.store.storage.s3.S3Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Opens the files that lie beside an input. */
public interface SiblingFiles {
  SiblingFiles LOCAL =
      name ->
          Files.exists(Path.of(name))
              ? Optional.of(Files.newInputStream(Path.of(name)))
              : Optional.empty();

  /**
   * Opens the file {@code name}, which is the input's name with another ending. The result is empty
   * if there is no such file.
   */
  Optional<InputStream> open(String name) throws IOException;

  static SiblingFiles of(S3Location input) {
    int keyStart = input.name().length() - input.key().length();
    return name ->
        ObjectVersion.find(input.withKey(name.substring(keyStart)))
            .map(found -> found.object().open());
  }
}
