package dev.linkmill.pipeline.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CompactionThrottleTest {
  private final CompactionThrottle throttle = new CompactionThrottle();

  @Test
  void aReaderWaitsOnlyWhileCompactionIsBehind() {
    assertThat(throttle.update(false, 1_000)).isZero();
    assertThat(throttle.isWaiting()).isFalse();
    assertThat(throttle.update(true, 2_000)).isZero();
    assertThat(throttle.isWaiting()).isTrue();
    assertThat(throttle.update(false, 5_000)).isEqualTo(3_000);
    assertThat(throttle.isWaiting()).isFalse();
  }

  @Test
  void withNoCompactorAReaderStillGetsATenthOfTheTime() {
    long waited =
        LongStream.rangeClosed(0, 6_600).map(second -> throttle.update(true, 1000 * second)).sum();
    assertThat(waited).isEqualTo(6_000_000);
  }
}
