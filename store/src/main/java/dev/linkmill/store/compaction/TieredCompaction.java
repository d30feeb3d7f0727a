package dev.linkmill.store.compaction;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The policy that runs beside an ingest.
 *
 * <p>Merging comes first. The skew of some adjacent runs is the share of the largest in their size
 * in memory, and a merge of little skew multiplies the size of each run that it rewrites. So the
 * runs of least skew are merged, once that is low or the runs are many. While no merge is due or
 * running, runs that are old or large are archived.
 *
 * @param archiveAfter a run is old when its newest events were committed this long ago
 * @param archiveLinks a run is large from this many links
 */
public record TieredCompaction(Duration archiveAfter, long archiveLinks)
    implements CompactionPolicy {
  /** Only merges, so that a store stays in the list format. */
  public static final TieredCompaction NEVER_ARCHIVING =
      new TieredCompaction(Duration.ofMillis(Long.MAX_VALUE), Long.MAX_VALUE);

  /** Takes four runs of about one size. */
  private static final double DUE_SKEW = 0.3;

  private static final int WANTED_RUNS = 12;

  /** A few seals may be on their way, and a look-up should touch at most 20 segments. */
  private static final int RUNS_WHEN_BEHIND = 16;

  private record Window(List<Run> runs, double skew) {}

  /** Whether an ingest should wait for the compactor. */
  public static boolean isBehind(Manifest manifest) {
    return manifest.runs().size() >= RUNS_WHEN_BEHIND;
  }

  /** The runs of the merge that is most due, running or not. Empty if none is. */
  public static List<Run> backlog(Manifest manifest) {
    return dueForMerge(manifest.runs(), Set.of(), 0);
  }

  @Override
  public Optional<Compaction> next(Manifest manifest, Collection<Compaction> running, long now) {
    List<Run> runs = manifest.runs();
    List<Compaction> merges =
        running.stream().filter(compaction -> compaction.level() == SegmentLevel.MERGED).toList();
    List<Run> merge = dueForMerge(runs, Compaction.inputsOf(merges), merges.size());
    if (merge.isEmpty() && merges.isEmpty()) {
      List<Run> due = runs.stream().filter(run -> dueForArchive(run, now)).toList();
      merge =
          runs.stream()
              .dropWhile(run -> !isDueChunks(run, now))
              .takeWhile(run -> isDueChunks(run, now))
              .toList();
      if (merge.isEmpty()) {
        return ArchivingPolicy.nextSegment(manifest, due, running);
      }
    }
    List<SegmentEntry> inputs = Run.segmentsOf(merge);
    if (inputs.isEmpty() || !Collections.disjoint(Compaction.inputsOf(running), inputs)) {
      return Optional.empty();
    }
    return Optional.of(
        new Compaction(
            manifest.nodes(),
            manifest.epoch(),
            inputs,
            merge.get(0).equals(runs.get(0)),
            SegmentLevel.MERGED,
            Effort.BALANCED));
  }

  private boolean dueForArchive(Run run, long now) {
    return now - run.sealedAt() >= archiveAfter.toMillis() || run.links() >= archiveLinks;
  }

  /** Chunks overlap, so they are merged before they are archived. */
  private boolean isDueChunks(Run run, long now) {
    return run.has(SegmentLevel.SEALED) && dueForArchive(run, now);
  }

  private static List<Run> dueForMerge(List<Run> runs, Set<SegmentEntry> merging, int merges) {
    long[] sizes = runs.stream().mapToLong(Run::memoryBytes).toArray();
    Window best = new Window(List.of(), 1);
    // A running merge counts as the run that it will be, or a long one would force many poor ones.
    int coming = merges;
    for (int last = 0, firstFree = 0; last < runs.size(); last++) {
      if (runs.get(last).segments().stream().anyMatch(merging::contains)) {
        firstFree = last + 1;
        continue;
      }
      coming++;
      long largest = sizes[last];
      long total = sizes[last];
      for (int first = last - 1; first >= firstFree; first--) {
        largest = Math.max(largest, sizes[first]);
        total += sizes[first];
        if ((double) largest / total < best.skew()) {
          best = new Window(runs.subList(first, last + 1), (double) largest / total);
        }
      }
    }
    return best.skew() <= DUE_SKEW || coming > WANTED_RUNS ? best.runs() : List.of();
  }
}
