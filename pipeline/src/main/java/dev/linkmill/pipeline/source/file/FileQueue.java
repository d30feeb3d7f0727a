package dev.linkmill.pipeline.source.file;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.manifest.InputIndex;
import dev.linkmill.store.manifest.InputPosition;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * The files that an ingest has found. A file is known by its content, so a renamed one is not new.
 *
 * @param waiting those that no reader has yet, by rank
 * @param ranks how many files were ever queued
 * @param inputs the ids of those that were queued, less some that the store has whole by now
 * @param stamps the size and time, or the entity tag, of each watched file when it was last taken
 */
public record FileQueue(
    List<FileSplit> waiting, int ranks, Set<String> inputs, Map<String, String> stamps)
    implements Serializable {
  public static final FileQueue EMPTY = new FileQueue(List.of(), 0, Set.of(), Map.of());

  FileQueue withWaiting(List<FileSplit> splits) {
    return new FileQueue(splits, ranks, inputs, stamps);
  }

  /**
   * Adds files in order, less those that need no reading.
   *
   * @param again whether to read from its start even a file that the store has
   * @param notices is told of each file that is skipped or resumed
   */
  public FileQueue plus(
      List<? extends SourceFile> files,
      InputIndex stored,
      boolean again,
      Consumer<String> notices) {
    List<String> ids = files.parallelStream().map(FileQueue::identify).toList();
    List<FileSplit> splits = new ArrayList<>(waiting);
    Set<String> queued = new HashSet<>(inputs);
    // The store remembers these, so a watch's state does not grow with every file.
    queued.removeIf(input -> !again && stored.isComplete(input));
    int rank = ranks;
    for (int index = 0; index < files.size(); index++) {
      SourceFile file = files.get(index);
      // One input has one position, so a second reading within one job needs an id of its own.
      String input =
          again && queued.contains(ids.get(index))
              ? ids.get(index) + ":" + UUID.randomUUID()
              : ids.get(index);
      InputPosition base = stored.find(input).orElse(null);
      if (queued.contains(input)) {
        notices.accept(
            "Skipped "
                + file.name()
                + ": an earlier file has the same content (--again reads it anyway)");
      } else if (!again && base != null && base.isComplete()) {
        String earlier = base.name().equals(file.name()) ? "" : " as " + base.name();
        notices.accept(
            "Skipped "
                + file.name()
                + ": already ingested"
                + earlier
                + " (--again reads it anyway)");
      } else {
        long records = again || base == null ? 0 : base.next();
        if (records > 0) {
          notices.accept(
              String.format(Locale.ROOT, "Resuming %s after record %,d", file.name(), records));
        }
        splits.add(
            new FileSplit(
                rank++,
                file.location(),
                file instanceof S3File remote ? remote.object().tag() : null,
                file.name(),
                input,
                base,
                records));
        queued.add(input);
      }
    }
    return new FileQueue(splits, rank, queued, stamps);
  }

  private static String identify(SourceFile file) {
    try {
      return file instanceof LocalFile local && local.isCopy()
          ? "stream:" + UUID.randomUUID()
          : "file:" + file.digest();
    } catch (LinkmillException reportedWhenRead) {
      // An unreadable file must not keep a watch from ingesting the other files. Its failure is
      // reported when it is read.
      return "unread:" + UUID.randomUUID();
    }
  }
}
