package dev.linkmill.store.compaction;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.store.key.Key;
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
import java.util.HashSet;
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

  /** Cuts the work into tasks that each give one segment of about {@code segmentMemoryBytes}. */
  public List<CompactionTask> tasks(Storage storage, long segmentMemoryBytes) {
    // A segment is a little over its limit as often as under, and must not be halved for that.
    if (inputs.size() == 1 && inputs.get(0).level() != SegmentLevel.SEALED) {
      return List.of(new CompactionTask(this, KeyRange.ALL, /* keepsInput= */ false));
    }
    SegmentStack stack = stack(storage);
    List<CompactionTask> tasks = new ArrayList<>();
    Set<SegmentEntry> rewritten = new HashSet<>();
    for (List<SegmentEntry> group : overlappingGroups()) {
      if (group.size() == 1 && canKeep(group.get(0), stack, segmentMemoryBytes)) {
        // No new segment may span the keys of one that is kept.
        tasks.addAll(rewrite(rewritten, storage, segmentMemoryBytes));
        rewritten.clear();
        tasks.add(new CompactionTask(withInputs(group), KeyRange.ALL, /* keepsInput= */ true));
      } else {
        rewritten.addAll(group);
      }
    }
    tasks.addAll(rewrite(rewritten, storage, segmentMemoryBytes));
    return tasks;
  }

  /** The inputs in key order, cut wherever no segment spans the cut. */
  private List<List<SegmentEntry>> overlappingGroups() {
    List<List<SegmentEntry>> groups = new ArrayList<>();
    Key reached = null;
    for (SegmentEntry input :
        inputs.stream().sorted(Comparator.comparing(SegmentEntry::first)).toList()) {
      if (reached == null || reached.compareTo(input.first()) < 0) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(input);
      reached = reached == null || reached.compareTo(input.last()) < 0 ? input.last() : reached;
    }
    return groups;
  }

  /**
   * Whether rewriting a segment that overlaps no other would gain nothing. A small one is joined
   * with its neighbours, and one in the oldest run sheds its edits.
   */
  private boolean canKeep(SegmentEntry input, SegmentStack stack, long segmentMemoryBytes) {
    return input.level().compareTo(level) >= 0
        && !input.needsUpgrade()
        && input.memoryBytes() >= segmentMemoryBytes / 2
        && input.memoryBytes() <= 2 * segmentMemoryBytes
        && !(oldest && stack.open(input).hasEdits());
  }

  private List<CompactionTask> rewrite(
      Set<SegmentEntry> chosen, Storage storage, long segmentMemoryBytes) {
    if (chosen.isEmpty()) {
      return List.of();
    }
    Compaction part = withInputs(inputs.stream().filter(chosen::contains).toList());
    return part.stack(storage).split(segmentMemoryBytes).stream()
        .map(
            range ->
                new CompactionTask(
                    withInputs(SegmentEntry.within(range, part.inputs)),
                    range,
                    /* keepsInput= */ false))
        .toList();
  }

  private Compaction withInputs(List<SegmentEntry> some) {
    return new Compaction(nodes, epoch, some, oldest, level, effort);
  }

  SegmentStack stack(Storage storage) {
    return new SegmentStack(storage, nodes, inputs, oldest);
  }

  /** Puts the tasks' outputs in place of the inputs, if all of those are still live. */
  public ManifestChange replaceWith(List<SegmentEntry> outputs) {
    Set<SegmentEntry> replaced = Set.copyOf(inputs);
    return (parent, now) -> {
      boolean intact =
          outputs.stream()
              .allMatch(output -> replaced.contains(output) || parent.admits(output.file()));
      if (parent.epoch() != epoch
          || !intact
          || !Set.copyOf(parent.segments()).containsAll(replaced)) {
        return Optional.empty();
      }
      List<Run> touched =
          parent.runs().stream()
              .filter(run -> run.segments().stream().anyMatch(replaced::contains))
              .toList();
      // Another merge may have kept these inputs, and moved them into a run with older segments.
      if (inputs.size() > 1 && !replaced.containsAll(Run.segmentsOf(touched))) {
        return Optional.empty();
      }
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
