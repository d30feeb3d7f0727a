package dev.linkmill.cli.files;

import dev.linkmill.LinkmillException;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.connectors.export.destination.OutputFile;
import dev.linkmill.store.segment.SegmentSizeBreakdown;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Opens an argument that names a packed file. If it names something else, the error says what to do
 * instead.
 */
public final class PackedArgument {
  private PackedArgument() {}

  public static ByteSource map(Path file) {
    ByteSource source = mapOrSegment(file);
    if (SegmentSizeBreakdown.isSegment(source)) {
      throw refusal(file, "it is a segment; `linkmill export` and `analyze` take its --store");
    }
    return source;
  }

  /** Maps a packed file or a segment of a store. */
  public static ByteSource mapOrSegment(Path file) {
    if (Files.isDirectory(file)) {
      throw refusal(file, "it is a folder; for a store, use `linkmill status` or `export`");
    } else if (file.startsWith("s3:")
        || file.toString().equals(Terminal.STANDARD_STREAM)
        || OutputFile.isStream(file)) {
      throw new LinkmillException(
          "a packed graph is read in place, and not from a pipe or S3; copy it to a local file");
    }
    ByteSource source = ByteSource.map(file);
    if (!PackedGraph.isPacked(source) && !SegmentSizeBreakdown.isSegment(source)) {
      throw refusal(
          file, "`linkmill pack " + file + " OUT` makes one of an edge list or a WebGraph");
    }
    return source;
  }

  private static LinkmillException refusal(Path file, String advice) {
    return new LinkmillException(file + " is not a packed graph: " + advice);
  }
}
