package dev.linkmill.store.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.store.Snapshot;
import dev.linkmill.store.TestStore;
import dev.linkmill.store.key.KeyKind;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparseIdLookupTest {
  @Test
  void answersAreTheSameBeforeAndAfterTheIdsAreDecoded(@TempDir Path folder) {
    long[] ids = new Random(1).longs(20_000, 0, Long.MAX_VALUE).toArray();
    TestStore store = new TestStore(folder, KeyKind.ID);
    store.seal(
        IntStream.range(1, ids.length)
            .mapToObj(node -> CrawlEvent.add("" + ids[node], "" + ids[node / 2]))
            .toList());
    Snapshot snapshot = store.snapshot();

    for (int node = 1; node < ids.length; node += 7) {
      assertThat(snapshot.links(ids[node])).containsExactly(ids[node / 2]);
      assertThat(snapshot.links(ids[node] + 1)).isEmpty();
    }
  }
}
