package dev.linkmill.store.manifest;

import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import dev.linkmill.store.storage.DataFiles;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One snapshot: everything that is needed to read the graph and to go on writing it.
 *
 * @param committedAt epoch milliseconds, never before the parent's
 * @param epoch the snapshot of the last rollback, or 0. Work that began in another epoch is
 *     refused.
 * @param cleanedBefore a file of an earlier date may have been deleted as an orphan, and is refused
 * @param declaredNodes ids below this exist even with no links
 * @param tally the counts of all input that this snapshot has applied
 * @param runs oldest first
 * @param inputs by an id that outlasts renaming: a file's digest, or a topic's id and partition
 * @param finished tables of further inputs, oldest first. See {@link ManifestLog#inputs}.
 * @param writers least recent first
 * @param rejects files of rejects, oldest first
 * @param dropped the parent's files that this snapshot no longer has
 */
@FormatVersion(2)
public record Manifest(
    long snapshot,
    long committedAt,
    CommitOperation operation,
    long epoch,
    long cleanedBefore,
    KeyKind nodes,
    long declaredNodes,
    InputCounts tally,
    List<Run> runs,
    SortedMap<String, InputPosition> inputs,
    List<FinishedInputs> finished,
    List<WriterMark> writers,
    List<String> rejects,
    List<String> dropped) {

  public static Manifest first(KeyKind nodes, long now) {
    return new Manifest(
        0,
        now,
        CommitOperation.CREATE,
        0,
        0,
        nodes,
        0,
        InputCounts.ZERO,
        List.of(),
        new TreeMap<>(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** All live segments, oldest first. */
  public List<SegmentEntry> segments() {
    return Run.segmentsOf(runs);
  }

  public List<SegmentEntry> segments(SegmentLevel level) {
    return segments().stream().filter(segment -> segment.level() == level).toList();
  }

  /** The names of all its data files. */
  public List<String> files() {
    return files(runs, rejects, finished);
  }

  static List<String> files(List<Run> runs, List<String> rejects, List<FinishedInputs> finished) {
    return Stream.of(
            Run.segmentsOf(runs).stream().map(SegmentEntry::file),
            rejects.stream(),
            finished.stream().map(FinishedInputs::file))
        .flatMap(names -> names)
        .toList();
  }

  public Optional<WriterMark> markOfWriter(String writer) {
    return writers.stream().filter(mark -> mark.writer().equals(writer)).findAny();
  }

  public Optional<WriterMark> markOfLaunch(String launch) {
    return writers.stream().filter(mark -> mark.launch().equals(launch)).findAny();
  }

  /** Whether any event has reached the store. Until then its kind of node may change. */
  public boolean hasEvents() {
    return tally.links() + tally.pages() + declaredNodes > 0;
  }

  /** Whether a new file is recent enough that clean-up cannot have deleted it as an orphan. */
  public boolean admits(String file) {
    return DataFiles.dateOf(file) >= cleanedBefore;
  }

  /** Starts the next snapshot as a copy of this one. */
  public ManifestBuilder next(CommitOperation nextOperation) {
    return new ManifestBuilder(this, nextOperation);
  }
}
