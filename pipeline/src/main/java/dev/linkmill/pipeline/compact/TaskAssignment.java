package dev.linkmill.pipeline.compact;

import dev.linkmill.store.compaction.CompactionTask;
import org.apache.flink.api.connector.source.SourceEvent;

/** A task, on its way to a worker. */
record TaskAssignment(long id, CompactionTask task) implements SourceEvent {}
