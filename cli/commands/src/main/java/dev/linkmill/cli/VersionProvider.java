package dev.linkmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. The build copies the number from pom.xml. */
final class VersionProvider implements IVersionProvider {
  @Override
  public String[] getVersion() throws IOException {
    try (InputStream number =
        requireNonNull(VersionProvider.class.getResourceAsStream("version.txt"))) {
      return new String[] {"linkmill " + new String(number.readAllBytes(), UTF_8).strip()};
    }
  }
}
