package dev.linkmill.pipeline.compact;

import dev.linkmill.store.segment.SegmentEntry;
import org.apache.flink.api.connector.source.SourceEvent;
import org.jspecify.annotations.Nullable;

/**
 * The result of a {@link TaskAssignment}.
 *
 * @param output null if the task failed, or if no record was left
 * @param failure why it failed, if it did
 */
record TaskOutcome(long id, @Nullable SegmentEntry output, @Nullable String failure)
    implements SourceEvent {}
