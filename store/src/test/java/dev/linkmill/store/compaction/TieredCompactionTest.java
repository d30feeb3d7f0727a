package dev.linkmill.store.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.CommitOperation;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TieredCompactionTest {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final CompactionPolicy POLICY = new TieredCompaction(HOUR, 1_000_000_000);

  @Test
  void aThousandSealsLeaveFewRunsAndAreRewrittenFewTimes() {
    Random random = new Random(1);
    Manifest manifest = manifest(List.of());
    long sealed = 0;
    long rewritten = 0;
    for (int seal = 0; seal < 1000; seal++) {
      int weight = 500 + random.nextInt(1000);
      sealed += weight;
      manifest =
          manifest(
              Stream.concat(
                      manifest.runs().stream(), Stream.of(run(0, SegmentLevel.SEALED, weight)))
                  .toList());
      for (Optional<Compaction> next = POLICY.next(manifest, List.of(), 0);
          next.isPresent();
          next = POLICY.next(manifest, List.of(), 0)) {
        int merged = (int) next.get().inputs().stream().mapToLong(SegmentEntry::memoryBytes).sum();
        rewritten += merged;
        manifest =
            next.get()
                .replaceWith(run(0, SegmentLevel.MERGED, merged).segments())
                .applyTo(manifest, 0)
                .orElseThrow();
      }
      assertThat(manifest.runs()).hasSizeLessThanOrEqualTo(12);
    }
    assertThat(rewritten).isBetween(sealed, 6 * sealed);
  }

  @Test
  void newSealsAreMergedBesideALongMergeWhichCountsAsOneRun() {
    List<Run> runs =
        new ArrayList<>(
            Stream.generate(() -> run(0, SegmentLevel.MERGED, 1_000_000)).limit(14).toList());
    List<Compaction> running = List.of(POLICY.next(manifest(runs), List.of(), 0).orElseThrow());
    for (int seal = 0; seal < 4; seal++) {
      assertThat(POLICY.next(manifest(runs), running, 0)).isEmpty();
      runs.add(run(0, SegmentLevel.SEALED, 100));
    }
    assertThat(TieredCompaction.isBehind(manifest(runs))).isTrue();
    assertThat(POLICY.next(manifest(runs), running, 0).orElseThrow().inputs())
        .isEqualTo(Run.segmentsOf(runs.subList(14, 18)));
  }

  @Test
  void aRunIsArchivedOnceItIsOldOrLarge() {
    Manifest small = manifest(List.of(run(0, SegmentLevel.MERGED, 100)));
    Manifest large = manifest(List.of(run(0, SegmentLevel.MERGED, 1_000_000_000)));

    assertThat(POLICY.next(small, List.of(), HOUR.toMillis() - 1)).isEmpty();
    assertThat(POLICY.next(small, List.of(), HOUR.toMillis()).map(Compaction::level))
        .contains(SegmentLevel.ARCHIVED);
    assertThat(POLICY.next(large, List.of(), 0).map(Compaction::level))
        .contains(SegmentLevel.ARCHIVED);
  }

  @Test
  void noSegmentIsGivenToTwoCompactions() {
    Manifest manifest =
        manifest(Stream.generate(() -> run(0, SegmentLevel.SEALED, 100)).limit(4).toList());
    Compaction first = POLICY.next(manifest, List.of(), 0).orElseThrow();

    assertThat(POLICY.next(manifest, List.of(first), HOUR.toMillis())).isEmpty();
  }

  @Test
  void aCompactionWhoseInputsHaveGoneIsDropped() {
    Manifest manifest = manifest(List.of(run(0, SegmentLevel.MERGED, 100)));
    Compaction compaction = POLICY.next(manifest, List.of(), HOUR.toMillis()).orElseThrow();
    Manifest won =
        compaction
            .replaceWith(run(0, SegmentLevel.ARCHIVED, 100).segments())
            .applyTo(manifest, 0)
            .orElseThrow();

    assertThat(
            compaction.replaceWith(run(0, SegmentLevel.ARCHIVED, 100).segments()).applyTo(won, 0))
        .isEmpty();
  }

  private static Run run(long sealedAt, SegmentLevel level, int links) {
    return new Run(
        sealedAt,
        List.of(
            new SegmentEntry(
                "segments/0000000000000-" + UUID.randomUUID() + ".segment",
                2,
                level,
                links,
                links,
                1,
                links,
                Key.ofId(0),
                Key.ofId(9),
                null)));
  }

  private static Manifest manifest(List<Run> runs) {
    return Manifest.first(KeyKind.ID, 0).next(CommitOperation.SEAL).runs(runs).build(0);
  }
}
