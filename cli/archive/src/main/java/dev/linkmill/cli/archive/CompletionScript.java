package dev.linkmill.cli.archive;

import dev.linkmill.cli.LinkmillCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for Bash and Zsh to the file that the build names. */
public final class CompletionScript {
  private CompletionScript() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(
        Path.of(arguments[0]), AutoComplete.bash("linkmill", LinkmillCommand.commandLine()));
  }
}
