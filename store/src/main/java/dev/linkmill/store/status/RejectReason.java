package dev.linkmill.store.status;

import dev.linkmill.store.manifest.RejectedRecord;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The rejects that share a reason.
 *
 * @param first the oldest of them
 */
public record RejectReason(RejectedRecord first, long count) {
  private static final int MOST_REPORTED = 8;

  /**
   * The most distinct reasons that are counted. A reason may quote a file's name, so their number
   * has no other bound.
   */
  private static final int MOST_COUNTED = 10_000;

  /** The commonest of the first {@value #MOST_COUNTED} reasons, commonest first. */
  static List<RejectReason> commonest(Stream<RejectedRecord> rejects) {
    Map<String, RejectReason> reasons = new LinkedHashMap<>();
    rejects.forEach(
        reject -> {
          if (reasons.size() < MOST_COUNTED || reasons.containsKey(reject.reason())) {
            reasons.merge(
                reject.reason(),
                new RejectReason(reject, 1),
                (known, next) -> new RejectReason(known.first, known.count + 1));
          }
        });
    return reasons.values().stream()
        .sorted(Comparator.comparingLong(RejectReason::count).reversed())
        .limit(MOST_REPORTED)
        .toList();
  }
}
