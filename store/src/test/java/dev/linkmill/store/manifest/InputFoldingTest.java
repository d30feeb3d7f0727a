package dev.linkmill.store.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.store.TestStore;
import dev.linkmill.store.history.RetentionPolicy;
import dev.linkmill.store.history.SnapshotExpiry;
import dev.linkmill.store.history.StoreVerifier;
import dev.linkmill.store.key.KeyKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputFoldingTest {
  @TempDir Path folder;
  private ManifestLog log;
  private int seals;

  @BeforeEach
  void createStore() {
    log = new TestStore(folder, KeyKind.ID).log();
  }

  @Test
  void theManifestStaysSmallAndEveryInputIsFound() {
    for (int first = 0; first < 9_000; first += 300) {
      finish(first, first + 300);
      InputFolding.run(log, log.latest());
    }
    Manifest newest = log.latest();
    assertThat(newest.inputs()).isEmpty();
    assertThat(newest.finished()).hasSizeLessThanOrEqualTo(5);
    InputIndex inputs = new ManifestLog(log.storage()).inputs(newest);
    for (int file = 0; file < 9_000; file++) {
      assertThat(inputs.find("file:" + file)).contains(complete(file));
    }
    assertThat(inputs.find("file:9000")).isEmpty();
    new SnapshotExpiry(log, new RetentionPolicy(Duration.ZERO, 1, Duration.ZERO)).run();
    assertThat(StoreVerifier.verify(log.storage(), (done, all) -> {}).faults()).isEmpty();
  }

  @Test
  void inputsOfOneHashAreToldApart() {
    Map<Long, String> byHash = new HashMap<>();
    Random random = new Random(1);
    String input;
    String twin;
    do {
      input = "file:" + Long.toHexString(random.nextLong());
      twin = byHash.put(InputTable.hash(input), input);
    } while (twin == null);
    FinishedInputs both =
        InputTable.write(log.storage(), Map.of(input, complete(1), twin, complete(2)));
    FinishedInputs one = InputTable.write(log.storage(), Map.of(input, complete(1)));
    long hash = InputTable.hash(twin);
    assertThat(new InputTable(log.storage(), both.file()).find(twin, hash)).contains(complete(2));
    assertThat(new InputTable(log.storage(), one.file()).find(twin, hash)).isEmpty();
  }

  @Test
  void aSecondIngestOfAFoldedFileIsRefused() {
    finish(0, 300);
    InputFolding.run(log, log.latest());
    assertThatThrownBy(() -> finish(7, 8))
        .isInstanceOf(WriterConflictException.class)
        .hasMessageContaining("another ingest has read the same input");
  }

  @Test
  void aFileThatIsReadAgainDuringTheFoldKeepsItsNewPosition() {
    finish(0, 300);
    Manifest seen = log.latest();
    InputPosition begun = new InputPosition("again", 1, InputPosition.State.OPEN);
    seal(Map.of("file:7", complete(7)), Map.of("file:7", begun));
    InputFolding.run(log, seen);
    assertThat(log.latest().inputs()).containsOnlyKeys("file:7");
    assertThat(log.inputs(log.latest()).find("file:7")).contains(begun);
  }

  @Test
  void aRollbackForgetsLaterFilesAndFencesAFold() {
    finish(0, 300);
    InputFolding.run(log, log.latest());
    Manifest target = log.latest();
    finish(300, 600);
    Manifest seen = log.latest();
    log.commit(new Rollback(target));
    InputFolding.run(log, seen);
    InputIndex inputs = log.inputs(log.latest());
    assertThat(inputs.isComplete("file:299")).isTrue();
    assertThat(inputs.find("file:300")).isEmpty();
  }

  @Test
  void verifyReportsADamagedTable() throws IOException {
    finish(0, 300);
    InputFolding.run(log, log.latest());
    Path table = folder.resolve(log.latest().finished().get(0).file());
    byte[] bytes = Files.readAllBytes(table);
    bytes[bytes.length / 2] ^= 1;
    Files.write(table, bytes);
    assertThat(StoreVerifier.verify(log.storage(), (done, all) -> {}).faults())
        .isNotEmpty()
        .allMatch(fault -> fault.contains(table.toString()));
  }

  private void finish(int first, int end) {
    seal(
        Map.of(),
        IntStream.range(first, end)
            .boxed()
            .collect(Collectors.toMap(file -> "file:" + file, InputFoldingTest::complete)));
  }

  private void seal(Map<String, InputPosition> from, Map<String, InputPosition> to) {
    WriterMark mark = new WriterMark("writer", ++seals, "id", "launch", false, InputCounts.ZERO);
    log.commit(new Seal(mark, 0, KeyKind.ID, List.of(), from, to, 0, List.of()));
  }

  private static InputPosition complete(int file) {
    return new InputPosition("größe-" + file + ".warc", file, InputPosition.State.COMPLETE);
  }
}
