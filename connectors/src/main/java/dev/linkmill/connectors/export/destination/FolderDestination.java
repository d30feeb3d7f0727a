package dev.linkmill.connectors.export.destination;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.export.ExportPath;
import dev.linkmill.store.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A local folder, which is filled under a hidden name and appears by one rename. */
public final class FolderDestination implements ExportDestination {
  private final Path folder;
  private final Path draft;
  private final boolean overwrite;

  public FolderDestination(ExportPath path, boolean overwrite, List<Path> inputs) {
    this.overwrite = overwrite;
    try {
      folder = OutputFile.resolve(Path.of(path.folder()));
      draft = OutputFile.draftOf(folder);
      for (Path input : inputs) {
        OutputFile.requireOutside(folder, input);
      }
      requireReplaceable();
    } catch (IOException failure) {
      throw LinkmillException.of("write", path.folder(), failure);
    }
  }

  @Override
  public void write(String name, Storage.Content content) {
    Path file = draft.resolve(name);
    // Java deletes these in the reverse order, so a folder goes after its files.
    draft.toFile().deleteOnExit();
    requireNonNull(file.getParent()).toFile().deleteOnExit();
    try {
      OutputFile.writeDurably(file, content);
    } catch (IOException failure) {
      throw LinkmillException.of("write", folder.resolve(name), failure);
    }
  }

  @Override
  public void commit() {
    try {
      requireReplaceable();
      Path old = OutputFile.draftOf(folder);
      if (Files.exists(folder)) {
        Files.move(folder, old, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      delete(old);
    } catch (IOException failure) {
      throw LinkmillException.of("write", folder, failure);
    }
  }

  @Override
  public void close() {
    try {
      delete(draft);
    } catch (IOException failure) {
      throw LinkmillException.of("delete", draft, failure);
    }
  }

  private void requireReplaceable() throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.walk(folder, 2)) {
        ExportDestination.requireReplaceable(
            folder.toString(),
            entries.skip(1).map(entry -> folder.relativize(entry).toString()).toList(),
            overwrite);
      }
    } else if (Files.exists(folder)) {
      throw new LinkmillException(
          "cannot write "
              + folder
              + ": it is a file, and this export is a folder; give --to another name");
    }
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> entries = Files.walk(tree)) {
        for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(entry);
        }
      }
    }
  }
}
