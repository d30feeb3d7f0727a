package dev.linkmill.store.compaction;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.key.KeyRange;
import dev.linkmill.store.manifest.CommitOperation;
import dev.linkmill.store.manifest.ManifestChange;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.read.SegmentStack;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import dev.linkmill.store.storage.Storage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A rewrite of whole adjacent runs, or of one segment of a run.
 *
 * @param epoch the store's when this was planned
 * @param inputs oldest first
 * @param oldest whether the store has nothing older than the inputs
 * @param level what the outputs will be
 */
public record Compaction(
    KeyKind nodes,
    long epoch,
    List<SegmentEntry> inputs,
    boolean oldest,
    SegmentLevel level,
    Effort effort)
    implements Serializable {

  static Set<SegmentEntry> inputsOf(Collection<Compaction> compactions) {
    return compactions.stream()
        .flatMap(compaction -> compaction.inputs().stream())
        .collect(Collectors.toSet());
  }

  /** Cuts the work into tasks that each write one segment of about {@code segmentWeight}. */
  public List<CompactionTask> tasks(Storage storage, long segmentWeight) {
    // A segment is a little over its limit as often as under, and must not be halved for that.
    boolean fits = inputs.size() == 1 && inputs.get(0).level() != SegmentLevel.SEALED;
    return (fits ? List.of(KeyRange.ALL) : stack(storage).split(segmentWeight))
        .stream().map(this::task).toList();
  }

  private CompactionTask task(KeyRange range) {
    List<SegmentEntry> needed = SegmentEntry.within(range, inputs);
    return new CompactionTask(new Compaction(nodes, epoch, needed, oldest, level, effort), range);
  }

  SegmentStack stack(Storage storage) {
    return new SegmentStack(storage, nodes, inputs, oldest);
  }

  /** Puts the tasks' outputs in place of the inputs, if all of those are still live. */
  public ManifestChange replaceWith(List<SegmentEntry> outputs) {
    Set<SegmentEntry> replaced = Set.copyOf(inputs);
    return (parent, now) -> {
      boolean intact = outputs.stream().map(SegmentEntry::file).allMatch(parent::admits);
      if (parent.epoch() != epoch
          || !intact
          || !Set.copyOf(parent.segments()).containsAll(replaced)) {
        return Optional.empty();
      }
      List<Run> touched =
          parent.runs().stream()
              .filter(run -> run.segments().stream().anyMatch(replaced::contains))
              .toList();
      List<SegmentEntry> segments =
          Stream.concat(
                  Run.segmentsOf(touched).stream().filter(segment -> !replaced.contains(segment)),
                  outputs.stream())
              .sorted(Comparator.comparing(SegmentEntry::first))
              .toList();
      List<Run> runs = new ArrayList<>(parent.runs());
      int place = runs.indexOf(touched.get(0));
      runs.removeAll(touched);
      if (!segments.isEmpty()) {
        runs.add(place, new Run(touched.get(touched.size() - 1).sealedAt(), segments));
      }
      return Optional.of(
          parent
              .next(
                  level == SegmentLevel.ARCHIVED ? CommitOperation.ARCHIVE : CommitOperation.MERGE)
              .runs(runs)
              .build(now));
    };
  }
}
