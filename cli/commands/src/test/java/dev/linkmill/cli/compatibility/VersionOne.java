package dev.linkmill.cli.compatibility;

import dev.linkmill.cli.TestFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The files that version 1 wrote. {@code src/test/resources/version-1/README.md} describes them.
 */
public final class VersionOne {
  private static final Path FOLDER = Path.of("src/test/resources/version-1");

  private VersionOne() {}

  public static Path file(String name) {
    return FOLDER.resolve(name);
  }

  public static List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name));
  }

  /** Copies a folder, for a test that may write to it. */
  public static Path copy(String name, Path into) throws IOException {
    return TestFolders.copy(file(name), into.resolve(name));
  }
}
