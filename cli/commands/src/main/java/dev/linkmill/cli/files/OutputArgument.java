package dev.linkmill.cli.files;

import dev.linkmill.cli.command.Terminal;
import dev.linkmill.connectors.export.destination.OutputFile;
import dev.linkmill.store.storage.Storage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** An argument that names where one file goes: a local path, or - for standard output. */
public final class OutputArgument {
  private OutputArgument() {}

  /** Whether the output takes bytes as they come, and so can have no other file beside it. */
  public static boolean isStream(String argument) {
    return argument.equals(Terminal.STANDARD_STREAM) || OutputFile.isStream(Path.of(argument));
  }

  /**
   * Refuses at once a file that cannot be written, so that no long work is wasted.
   *
   * @param inputs files and folders that must stay as they are, even with {@code overwrite}
   */
  public static Consumer<Storage.Content> open(
      String argument, boolean overwrite, List<Path> inputs, Terminal terminal) {
    return argument.equals(Terminal.STANDARD_STREAM)
        ? terminal::write
        : new OutputFile(Path.of(argument), overwrite, inputs)::write;
  }
}
