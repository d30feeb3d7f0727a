package dev.linkmill.connectors.input.detection;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.webgraph.WebGraphReader;
import dev.linkmill.store.storage.s3.ObjectVersion;
import dev.linkmill.store.storage.s3.S3Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a path on the command line stands for. */
final class InputPaths {
  /** Hidden files, and the indexes, checksums, markers and notes that tools leave beside data. */
  private static final Pattern SIDE_FILE =
      Pattern.compile(
          "(\\.|~\\$).*|_SUCCESS|_temporary|__MACOSX|Thumbs\\.db|desktop\\.ini"
              + "|(README|LICENSE)(\\.\\w+)?|(MD5|SHA\\d+)SUMS"
              + "|.*\\.(properties|offsets|obl|ef|dcf|cdxj?(\\.gz)?|crc|md5|sha\\d+|lck)",
          Pattern.CASE_INSENSITIVE);

  private InputPaths() {}

  static List<Path> expand(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(resolve(path));
    }
    List<Path> files = new ArrayList<>();
    collect(path, new HashSet<>(), files);
    return files;
  }

  static List<ObjectVersion.Found> expand(S3Location location) {
    Optional<ObjectVersion.Found> object = ObjectVersion.find(location);
    if (object.isPresent()) {
      return List.of(object.get());
    }
    Function<ObjectVersion.Found, String[]> steps =
        found ->
            found.object().location().key().substring(location.prefix().length()).split("/", -1);
    List<ObjectVersion.Found> within =
        ObjectVersion.findWithin(location).stream()
            .filter(found -> Stream.of(steps.apply(found)).noneMatch(SIDE_FILE.asMatchPredicate()))
            .sorted(Comparator.comparing(steps, Arrays::compare))
            .toList();
    return within.isEmpty()
        ? ObjectVersion.find(location.withKey(location.key() + WebGraphReader.GRAPH_SUFFIX))
            .stream()
            .toList()
        : within;
  }

  /** The file itself, or the {@code .graph} file of a WebGraph base name. */
  static Path resolve(Path path) {
    if (!Files.notExists(path)) {
      return path;
    }
    Path graph = Path.of(path + WebGraphReader.GRAPH_SUFFIX);
    if (Files.exists(graph)) {
      return graph;
    }
    throw LinkmillException.of("read", path, new NoSuchFileException(path.toString()));
  }

  private static void collect(Path folder, Set<Path> visited, List<Path> files) {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      // A symbolic link can lead back to a folder above it.
      if (!visited.add(folder.toRealPath())) {
        return;
      }
      entries = listing.sorted(Comparator.comparing(InputPaths::nameOf)).toList();
    } catch (IOException e) {
      throw LinkmillException.of("list", folder, e);
    } catch (UncheckedIOException e) {
      throw LinkmillException.of("list", folder, new IOException(e.getMessage(), e));
    }
    for (Path entry : entries) {
      if (SIDE_FILE.matcher(nameOf(entry)).matches()) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        collect(entry, visited, files);
      } else if (Files.isRegularFile(entry)) {
        files.add(entry);
      }
    }
  }

  private static String nameOf(Path entry) {
    return String.valueOf(entry.getFileName());
  }
}
