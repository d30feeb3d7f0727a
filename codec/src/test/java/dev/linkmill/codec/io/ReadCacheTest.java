package dev.linkmill.codec.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadCacheTest {
  private final ReadCache cache = new ReadCache(100);
  private final List<ReadCache.Slot<String>> slots =
      Stream.generate(cache::<String>slot).limit(3).toList();

  @Test
  void theOldestValueThatWasNotReadMakesRoom() {
    slots.get(0).put("read", 40);
    slots.get(1).put("not read", 40);
    assertThat(slots.get(0).get()).isEqualTo("read");

    slots.get(2).put("new", 50);

    assertThat(slots).extracting(ReadCache.Slot::get).containsExactly("read", null, "new");
    assertThat(cache.size()).isEqualTo(90);
  }

  @Test
  void aValueLargerThanTheCacheEvictsNothing() {
    slots.get(0).put("small", 40);
    slots.get(1).put("huge", 101);

    assertThat(slots).extracting(ReadCache.Slot::get).containsExactly("small", null, null);
  }

  @Test
  void aFilledSlotIsCountedOnce() {
    slots.get(0).put("first", 40);
    slots.get(0).put("second", 40);

    assertThat(slots.get(0).get()).isEqualTo("first");
    assertThat(cache.size()).isEqualTo(40);
  }
}
