package dev.linkmill.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Compares what users can call with the record of it in {@code src/test/resources/surface}. */
public final class Surface {
  private Surface() {}

  /**
   * Fails if a recorded line has gone, which breaks users, or if a new line is not recorded yet.
   */
  public static void assertRecorded(String file, Stream<String> present) throws IOException {
    List<String> now = present.sorted().toList();
    Path copy = Files.write(Path.of("target", file), now);
    List<String> recorded = Files.readAllLines(Path.of("src/test/resources/surface", file));
    assertThat(recorded.stream().filter(line -> !now.contains(line)))
        .as("released, and so to be kept")
        .isEmpty();
    assertThat(now.stream().filter(line -> !recorded.contains(line)))
        .as("new; to release it, record %s", copy.toAbsolutePath())
        .isEmpty();
  }
}
