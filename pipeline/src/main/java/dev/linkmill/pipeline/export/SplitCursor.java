package dev.linkmill.pipeline.export;

import dev.linkmill.store.SnapshotSplit;
import java.util.Iterator;
import org.apache.flink.api.connector.source.lib.util.IteratorSourceSplit;

/** A split of a {@link SplitSource}, and how far it has been read. */
public final class SplitCursor<T>
    implements IteratorSourceSplit<T, SplitCursor.CountingIterator<T>> {
  /** What a checkpoint holds. */
  record State(int index, SnapshotSplit split, long emitted) {}

  /** An iterator that counts the records that it has returned. */
  public static final class CountingIterator<T> implements Iterator<T> {
    private final Iterator<T> records;
    private long emitted;

    private CountingIterator(Iterator<T> records) {
      this.records = records;
    }

    @Override
    public boolean hasNext() {
      return records.hasNext();
    }

    @Override
    public T next() {
      emitted++;
      return records.next();
    }
  }

  private final State state;
  private final SplitSource.Records<T> records;

  SplitCursor(State state, SplitSource.Records<T> records) {
    this.state = state;
    this.records = records;
  }

  State state() {
    return state;
  }

  @Override
  public String splitId() {
    return Integer.toString(state.index);
  }

  @Override
  public CountingIterator<T> getIterator() {
    CountingIterator<T> iterator = new CountingIterator<>(records.read(state.index, state.split));
    while (iterator.emitted < state.emitted) {
      iterator.next();
    }
    return iterator;
  }

  @Override
  public SplitCursor<T> getUpdatedSplitForIterator(CountingIterator<T> iterator) {
    return new SplitCursor<>(new State(state.index, state.split, iterator.emitted), records);
  }
}
