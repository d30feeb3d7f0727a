package dev.linkmill.pipeline.ingest;

import dev.linkmill.store.manifest.InputCounts;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;

/** What a running ingest has read, sealed or not, as accumulators that its client can poll. */
public final class LiveInputCounts {
  private static final List<String> NAMES =
      List.of("records", "pages", "links", "skipped", "rejected");

  private final List<LongCounter> counters;

  LiveInputCounts(RuntimeContext context) {
    counters = NAMES.stream().map(context::getLongCounter).toList();
  }

  void set(InputCounts tally) {
    long[] counts = {
      tally.records(), tally.pages(), tally.links(), tally.skipped(), tally.rejected()
    };
    for (int index = 0; index < counts.length; index++) {
      LongCounter counter = counters.get(index);
      counter.add(counts[index] - counter.getLocalValuePrimitive());
    }
  }

  public static InputCounts from(Map<String, Object> accumulators) {
    long[] counts =
        NAMES.stream().mapToLong(name -> (Long) accumulators.getOrDefault(name, 0L)).toArray();
    return new InputCounts(counts[0], counts[1], counts[2], counts[3], counts[4]);
  }
}
