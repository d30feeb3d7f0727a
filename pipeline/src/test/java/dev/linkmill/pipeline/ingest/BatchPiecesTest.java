package dev.linkmill.pipeline.ingest;

import static dev.linkmill.pipeline.ingest.BatchPieces.PIECE_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchPiecesTest {
  @Test
  void batchesOfAnySizeComeBackFromSmallEntries() {
    Random random = new Random(1);
    List<byte[]> batches =
        IntStream.of(1, PIECE_BYTES + 1, PIECE_BYTES, 3 * PIECE_BYTES, 7)
            .mapToObj(byte[]::new)
            .toList();
    for (byte[] batch : batches) {
      random.nextBytes(batch);
      batch[0] = 1;
    }

    List<byte[]> entries =
        batches.stream().flatMap(batch -> BatchPieces.cut(batch).stream()).toList();

    assertThat(entries).allMatch(entry -> entry.length <= PIECE_BYTES);
    Iterator<byte[]> stored = entries.iterator();
    for (byte[] batch : batches) {
      assertThat(BatchPieces.join(stored.next(), stored::next)).isEqualTo(batch);
    }
    assertThat(stored).isExhausted();
  }
}
