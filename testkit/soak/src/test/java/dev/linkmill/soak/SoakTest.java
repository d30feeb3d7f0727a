package dev.linkmill.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.store.manifest.CommitOperation;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

class SoakTest {
  @Test
  @Timeout(600)
  void everySnapshotIsExactThroughKilledProcessesAndABrokerRestart(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    // DeploymentTest stops with a savepoint and rescales.
    Set<Soak.Fault> faults = EnumSet.complementOf(EnumSet.of(Soak.Fault.RESCALE));

    Soak.Result result = new Soak(folder, 1).run(60_000, faults, faults.size(), progress -> {});

    assertThat(result.events()).isEqualTo(60_000);
    assertThat(result.faults()).containsOnlyKeys(faults);
    assertThat(result.operations())
        .contains(CommitOperation.SEAL, CommitOperation.MERGE, CommitOperation.ARCHIVE);
  }
}
