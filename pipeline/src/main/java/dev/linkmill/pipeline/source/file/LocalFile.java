package dev.linkmill.pipeline.source.file;

import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.detection.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file on this machine.
 *
 * @param name what messages call it, which for a copy of a pipe is not its path
 */
public record LocalFile(Path path, String name) implements SourceFile {
  public static LocalFile of(Path path) {
    return new LocalFile(path, path.toString());
  }

  @Override
  public String location() {
    return path.toAbsolutePath().toString();
  }

  @Override
  public InputStream openBytes() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public InputFile open(InputOptions options) {
    return InputFile.of(name, path, options);
  }

  boolean isCopy() {
    return !name.equals(path.toString());
  }
}
