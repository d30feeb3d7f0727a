package dev.linkmill.store.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.io.ReadCache;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NameCacheTest {
  private static final int CAPACITY = 3 * NameCache.SHARD_BYTES;

  private final ReadCache memory = new ReadCache(CAPACITY);
  private final NameCache cache = new NameCache(memory);

  @Test
  void threadsThatShareItGetOnlyTheNameOfTheirKey() {
    long hits =
        LongStream.range(0, 200_000)
            .parallel()
            .map(turn -> turn * turn % 50_021)
            .filter(
                key -> {
                  String name = cache.get(key);
                  cache.offer(key, "name " + key, /* ascii= */ true);
                  assertThat(name).isIn(null, "name " + key);
                  return name != null;
                })
            .count();

    assertThat(hits).isPositive();
  }

  @Test
  void longNamesStayWithinItsCapacity() {
    String name = "x".repeat(5_000);
    LongStream.range(0, 10_000).forEach(key -> cache.offer(key, name, /* ascii= */ true));

    assertThat(LongStream.range(0, 10_000).mapToObj(cache::get).filter(Objects::nonNull).count())
        .isBetween(1L, (long) CAPACITY / name.length());
  }

  @Test
  void itGivesWayToTheOtherValuesOfItsMemory() {
    cache.offer(1, "name", /* ascii= */ true);
    cache.offer(1, "name", /* ascii= */ true);
    assertThat(cache.get(1)).isEqualTo("name");

    memory.slot().put("a model", CAPACITY);

    assertThat(cache.get(1)).isNull();
  }

  @Test
  void dictionariesGetKeysOfTheirOwn() {
    long first = NameCache.reserveKeys(10);

    assertThat(NameCache.reserveKeys(10)).isGreaterThanOrEqualTo(first + 10);
  }
}
