package dev.linkmill.store.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.graph.Effort;
import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.GraphModel;
import dev.linkmill.store.TestStore;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.manifest.Manifest;
import dev.linkmill.store.manifest.ManifestChange;
import dev.linkmill.store.manifest.Run;
import dev.linkmill.store.segment.SegmentEntry;
import dev.linkmill.store.segment.SegmentLevel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
  private static final long SEGMENT_MEMORY_BYTES = 20_000;

  private final GraphModel model = new GraphModel();
  private TestStore store;

  @BeforeEach
  void mergeALargeRun(@TempDir Path folder) {
    store = new TestStore(folder, KeyKind.ID);
    seal(IntStream.range(1_000, 4_000).mapToObj(node -> add(node, node + 1)).toList());
    compact();
    assertThat(segments()).hasSizeGreaterThan(3);
  }

  @Test
  void aMergeKeepsTheFilesThatNothingElseOverlaps() {
    List<SegmentEntry> before = segments();
    store.advanceClock(Duration.ofDays(30));
    seal(List.of(add(1, 2)));
    seal(List.of(add(before.get(2).last().id(), 7)));
    seal(List.of(add(9_000, 2)));

    compact();

    assertThat(segments())
        .containsAll(
            before.stream()
                .filter(segment -> !segment.equals(before.get(2)))
                .toList()
                .subList(0, 3))
        .doesNotContain(before.get(2));
    assertIsOneRunOfTheModel();
  }

  @Test
  void aSegmentThatBecomesOneOfTheOldestShedsItsRemoves() {
    seal(
        IntStream.range(5_000, 5_400).mapToObj(node -> CrawlEvent.remove("" + node, "1")).toList());
    store.log().commit(mergeFrom(1));
    SegmentEntry removes = segments().get(segments().size() - 1);
    assertThat(removes.memoryBytes()).isBetween(SEGMENT_MEMORY_BYTES / 2, SEGMENT_MEMORY_BYTES);

    compact();

    assertThat(segments()).doesNotContain(removes);
    assertIsOneRunOfTheModel();
  }

  @Test
  void aMergeIsRefusedOnceAnotherHasMovedItsInputsIntoAnOlderRun() {
    seal(IntStream.range(5_000, 5_400).mapToObj(node -> add(node, 1)).toList());
    store.log().commit(mergeFrom(1));
    List<SegmentEntry> kept = store.log().latest().runs().get(1).segments();
    Compaction olderTwo =
        new FullCompaction(SegmentLevel.MERGED, Long.MAX_VALUE)
            .next(store.log().latest(), List.of(), 0)
            .orElseThrow();
    seal(List.of(add(1, 2), CrawlEvent.remove("2000", "2001")));
    ManifestChange newerTwo = mergeFrom(1);
    assertThat(store.log().commit(store.run(olderTwo, SEGMENT_MEMORY_BYTES))).isPresent();
    assertThat(segments()).containsAll(kept);

    assertThat(store.log().commit(newerTwo)).isEmpty();

    compact();
    assertIsOneRunOfTheModel();
  }

  /** Merges the runs from one that is not the oldest. */
  private ManifestChange mergeFrom(int firstRun) {
    Manifest manifest = store.log().latest();
    List<SegmentEntry> inputs =
        Run.segmentsOf(manifest.runs().subList(firstRun, manifest.runs().size()));
    return store.run(
        new Compaction(
            KeyKind.ID,
            manifest.epoch(),
            inputs,
            /* oldest= */ false,
            SegmentLevel.MERGED,
            Effort.FAST),
        SEGMENT_MEMORY_BYTES);
  }

  private static CrawlEvent add(long source, long target) {
    return CrawlEvent.add(Long.toString(source), Long.toString(target));
  }

  private void seal(List<CrawlEvent> events) {
    events.forEach(model::apply);
    store.seal(events);
  }

  private void compact() {
    assertThat(
            store.compactOnce(
                new FullCompaction(SegmentLevel.MERGED, Long.MAX_VALUE), SEGMENT_MEMORY_BYTES))
        .isTrue();
  }

  private List<SegmentEntry> segments() {
    return store.log().latest().segments();
  }

  private void assertIsOneRunOfTheModel() {
    assertThat(store.log().latest().runs()).hasSize(1);
    List<SegmentEntry> segments = segments();
    for (int index = 1; index < segments.size(); index++) {
      assertThat(segments.get(index).first()).isGreaterThan(segments.get(index - 1).last());
    }
    TestStore.assertHolds(store.snapshot().scan().toList(), model);
  }
}
