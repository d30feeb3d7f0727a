package dev.linkmill.store.manifest;

/**
 * Records the last seal that one writer committed, so that a replay of that seal is recognised.
 *
 * @param writer the writer's id, which is kept in the job's state, so it survives a restore
 * @param seal counts the writer's seals from 1
 * @param id tells apart seals of one number, which two jobs restored from one savepoint both make
 * @param launch names the start of the job that made the seal
 * @param ended whether the seal was the end of that launch's input
 * @param tally the counts of the input in all of the writer's seals
 */
public record WriterMark(
    String writer, long seal, String id, String launch, boolean ended, InputCounts tally) {}
