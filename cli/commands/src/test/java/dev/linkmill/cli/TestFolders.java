package dev.linkmill.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Copies folders for tests that change a fixture or a shared store. */
public final class TestFolders {
  private TestFolders() {}

  /**
   * Copies a folder with all that it holds to a path that does not exist yet, and returns that
   * path.
   */
  public static Path copy(Path folder, Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file)));
      }
    }
    return copy;
  }
}
