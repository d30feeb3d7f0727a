package dev.linkmill.store.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.store.SimulatedStore;
import dev.linkmill.store.TestStore;
import dev.linkmill.store.compaction.FullCompaction;
import dev.linkmill.store.key.KeyKind;
import dev.linkmill.store.segment.SegmentLevel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestLogTest {
  private static final List<CrawlEvent> EVENTS = List.of(CrawlEvent.add("1", "2"));

  @TempDir Path folder;

  @Test
  void aReplayedSealIsCommittedOnce() {
    TestStore store = new TestStore(folder, KeyKind.ID);
    Seal seal = store.prepare(EVENTS);

    assertThat(store.log().commit(seal)).isPresent();
    store.compactOnce(new FullCompaction(SegmentLevel.MERGED, Long.MAX_VALUE), 1000);

    assertThat(store.log().commit(seal)).isEmpty();
    assertThat(store.log().latest().tally().records()).isEqualTo(1);
  }

  @Test
  void racingWritersLoseNoCommit() {
    ManifestLog log = new TestStore(folder, KeyKind.ID).log();

    List<CompletableFuture<Void>> writers =
        Stream.of("a", "b", "c", "d")
            .map(
                writer ->
                    CompletableFuture.runAsync(
                        () ->
                            IntStream.range(0, 15)
                                .forEach(seal -> log.commit(step(writer, writer, seal))),
                        task -> new Thread(task).start()))
            .toList();
    writers.forEach(CompletableFuture::join);

    assertThat(log.latest().snapshot()).isEqualTo(60);
    assertThat(log.latest().inputs().values())
        .hasSize(4)
        .allMatch(position -> position.next() == 15);
  }

  @Test
  void aSecondWriterOfTheSameInputIsRefused() {
    ManifestLog log = new TestStore(folder, KeyKind.ID).log();
    log.commit(step("first", "topic", 0));

    assertThatThrownBy(() -> log.commit(step("second", "topic", 0)))
        .isInstanceOf(WriterConflictException.class)
        .hasMessageContaining("another ingest has read the same input");
    assertThat(log.latest().snapshot()).isEqualTo(1);
  }

  @Test
  void aTwinsLaterSealIsNotTakenForAReplay() {
    ManifestLog log = new TestStore(folder, KeyKind.ID).log();
    log.commit(marked(1, "first launch"));
    log.commit(marked(2, "first launch"));

    assertThat(log.commit(marked(1, "first launch"))).isEmpty();
    assertThatThrownBy(() -> log.commit(marked(1, "second launch")))
        .isInstanceOf(WriterConflictException.class)
        .hasMessageContaining("restored from the same state");
  }

  @Test
  void aStoreThatHasLostASealRefusesTheNext() {
    ManifestLog log = new TestStore(folder, KeyKind.ID).log();
    assertThatThrownBy(() -> log.commit(marked(2, "launch"))).hasMessageContaining("is behind");
    log.commit(marked(1, "launch"));

    assertThatThrownBy(() -> log.commit(marked(3, "launch"))).hasMessageContaining("is behind");
  }

  @Test
  void aWriterWhoseMarkHasMadeWayGoesOnByItsPositions() {
    ManifestLog log = new SimulatedStore().process();
    log.create(KeyKind.ID);
    log.commit(step("idle", "topic", 0));
    IntStream.range(0, 100).forEach(other -> log.commit(step("job " + other, "file " + other, 0)));
    assertThat(log.latest().markOfWriter("idle")).isEmpty();

    assertThatThrownBy(() -> log.commit(step("idle", "topic", 0)))
        .isInstanceOf(WriterConflictException.class);
    assertThat(log.commit(step("idle", "topic", 1))).isPresent();
  }

  @Test
  void theKindOfNodeIsFixedByTheFirstEvent() {
    new TestStore(folder, KeyKind.URL);
    Seal outrun = new TestStore(folder, KeyKind.TEXT).prepare(EVENTS);
    TestStore store = new TestStore(folder, KeyKind.ID);
    assertThatThrownBy(() -> store.log().commit(outrun))
        .isInstanceOf(WriterConflictException.class);
    store.seal(EVENTS);

    assertThatThrownBy(() -> store.log().create(KeyKind.URL))
        .hasMessageEndingWith("are of kind id, not url; leave out --nodes, or name another store");
  }

  @Test
  void aFolderWithOtherFilesIsNoStoreAndIsLeftAlone() throws IOException {
    Files.writeString(folder.resolve("thesis.txt"), "mine");

    assertThatThrownBy(() -> new TestStore(folder, KeyKind.ID))
        .isInstanceOf(LinkmillException.class)
        .hasMessageContainingAll("is not a linkmill store", "thesis.txt");
    assertThat(folder.toFile().list()).containsExactly("thesis.txt");
  }

  private static Seal marked(int seal, String launch) {
    WriterMark mark =
        new WriterMark("writer", seal, launch + seal, launch, false, InputCounts.ZERO);
    return new Seal(mark, 0, KeyKind.ID, List.of(), Map.of(), Map.of(), 0, List.of());
  }

  private static Seal step(String writer, String input, int from) {
    IntFunction<Map<String, InputPosition>> at =
        next ->
            next == 0
                ? Map.of()
                : Map.of(input, new InputPosition(input, next, InputPosition.State.OPEN));
    return new Seal(
        new WriterMark(writer, from + 1, "id", writer, false, InputCounts.ZERO),
        0,
        KeyKind.ID,
        List.of(),
        at.apply(from),
        at.apply(from + 1),
        0,
        List.of());
  }
}
