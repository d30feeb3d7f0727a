package dev.linkmill.codec.block;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.io.ReadCache;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecodedBlocksTest {
  @Test
  void mostMissesAreRefusedOnceListsHaveBeenEvicted() {
    BlockLists lists = new BlockLists();
    DecodedBlocks blocks = new DecodedBlocks(3, new ReadCache(2 * lists.heapBytes()));
    for (int number = 0; number < 3; number++) {
      assertThat(blocks.get(number)).isNull();
      assertThat(blocks.admits()).isTrue();
      blocks.put(number, lists);
    }
    assertThat(blocks.get(2)).isSameAs(lists);
    assertThat(blocks.get(0)).isNull();
    assertThat(IntStream.range(0, 320).filter(miss -> blocks.admits()).count()).isEqualTo(10);
  }
}
