package dev.linkmill.cli.files;

import dev.linkmill.LinkmillException;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.options.S3Options;
import dev.linkmill.connectors.export.destination.OutputFile;
import dev.linkmill.connectors.input.detection.InputFile;
import dev.linkmill.pipeline.run.ScratchFolder;
import dev.linkmill.pipeline.source.file.LocalFile;
import dev.linkmill.pipeline.source.file.S3File;
import dev.linkmill.pipeline.source.file.SourceFile;
import dev.linkmill.store.storage.s3.S3Location;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns the files, folders, pipes and S3 names of a command into files. */
public final class FileArguments implements AutoCloseable {
  private final Terminal terminal;
  private final S3Options s3;
  private @Nullable ScratchFolder copies;

  public FileArguments(Terminal terminal, S3Options s3) {
    this.s3 = s3;
    this.terminal = terminal;
  }

  public List<SourceFile> expand(List<String> arguments) {
    List<SourceFile> files = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.equals(Terminal.STANDARD_STREAM)) {
        files.add(copy("standard input", terminal::input));
      } else if (S3Location.isS3(argument)) {
        files.addAll(objects(S3Location.parse(s3.locate(argument))));
      } else {
        files.addAll(files(Path.of(argument)));
      }
    }
    return files;
  }

  @Override
  public void close() {
    if (copies != null) {
      copies.close();
    }
  }

  private List<? extends SourceFile> objects(S3Location location) {
    List<S3File> objects =
        InputFile.expand(location).stream().map(found -> new S3File(found.object())).toList();
    if (objects.isEmpty()) {
      throw new LinkmillException(
          "cannot read "
              + location.name()
              + ": no such object, and no input under such a prefix. Check the name");
    }
    return objects.get(0).object().location().equals(location) ? objects : finished(objects);
  }

  private List<? extends SourceFile> files(Path path) {
    if (OutputFile.isStream(path)) {
      return List.of(copy(path.toString(), () -> new FileInputStream(path.toFile())));
    }
    List<LocalFile> files = InputFile.expand(path).stream().map(LocalFile::of).toList();
    return Files.isDirectory(path) ? finished(files) : files;
  }

  private List<SourceFile> finished(List<? extends SourceFile> folder) {
    List<SourceFile> finished = new ArrayList<>();
    for (SourceFile file : folder) {
      if (file.isBeingWritten()) {
        terminal.note("Skipped " + file.name() + ": it is still being written");
      } else {
        finished.add(file);
      }
    }
    return finished;
  }

  private interface Pipe {
    InputStream open() throws IOException;
  }

  /**
   * Copies a pipe to a file, because a pipe can be read only once and a job that restarts must read
   * it again.
   */
  private LocalFile copy(String name, Pipe pipe) {
    if (copies == null) {
      copies = new ScratchFolder();
    }
    Path copy = copies.resolve(UUID.randomUUID().toString());
    try (InputStream input = pipe.open()) {
      Files.copy(input, copy);
      return new LocalFile(copy, name);
    } catch (IOException failure) {
      throw LinkmillException.of("copy", name + " to " + copy.getParent(), failure);
    }
  }
}
