package dev.linkmill.store.manifest;

/**
 * The last seal that one writer committed, by which a replay is known.
 *
 * @param writer lives in the job's state, so it survives a restore
 * @param seal counts the writer's seals from 1
 * @param id tells apart seals of one number, which two jobs restored from one savepoint both make
 * @param launch names the start of the job that made the seal
 * @param ended whether the seal was the end of that launch's input
 * @param tally what all of the writer's seals hold
 */
public record WriterMark(
    String writer, long seal, String id, String launch, boolean ended, InputCounts tally) {}
