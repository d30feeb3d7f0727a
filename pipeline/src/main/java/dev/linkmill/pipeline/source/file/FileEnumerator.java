package dev.linkmill.pipeline.source.file;

import dev.linkmill.pipeline.run.FailureMessages;
import dev.linkmill.pipeline.run.OperatorNotices;
import dev.linkmill.store.manifest.ManifestLog;
import java.time.Instant;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.jspecify.annotations.Nullable;

/** Gives each idle reader the waiting file of the lowest rank, since seals wait for that one. */
final class FileEnumerator implements SplitEnumerator<FileSplit, FileQueue> {

  private final SplitEnumeratorContext<FileSplit> context;
  private final @Nullable FolderWatch watch;
  private final ManifestLog log;
  private final Queue<FileSplit> waiting =
      new PriorityQueue<>(Comparator.comparingInt(FileSplit::rank));
  private final Set<Integer> idle = new LinkedHashSet<>();

  /** The record of the files found so far. Its waiting files have moved to {@link #waiting}. */
  private FileQueue found;

  private boolean scanning;
  private String lastFailure = "";

  FileEnumerator(
      SplitEnumeratorContext<FileSplit> context,
      FileQueue queue,
      @Nullable FolderWatch watch,
      ManifestLog log) {
    this.context = context;
    this.watch = watch;
    this.log = log;
    found = takeWaiting(queue);
  }

  @Override
  public void start() {
    if (watch != null) {
      FolderWatch.Scanner scanner = watch.scanner();
      long poll = FolderWatch.POLL.toMillis();
      context.callAsync(Instant::now, (now, failure) -> scan(scanner), poll, poll);
    }
  }

  @Override
  public void handleSplitRequest(int reader, @Nullable String host) {
    idle.add(reader);
    assign();
  }

  @Override
  public void addSplitsBack(List<FileSplit> splits, int reader) {
    idle.remove(reader);
    waiting.addAll(splits);
  }

  @Override
  public FileQueue snapshotState(long checkpoint) {
    return found.withWaiting(List.copyOf(waiting));
  }

  @Override
  public void addReader(int reader) {}

  @Override
  public void close() {}

  private void scan(FolderWatch.Scanner scanner) {
    if (scanning) {
      return;
    }
    scanning = true;
    FileQueue before = found;
    context.callAsync(
        () ->
            scanner.scan(
                before, () -> log.inputs(log.latest()), Instant.now(), OperatorNotices::tell),
        (after, failure) -> {
          scanning = false;
          if (failure == null) {
            found = takeWaiting(after);
            assign();
          } else {
            // Files are renamed and removed under a scan, so the next one may well succeed.
            String reason = FailureMessages.describe(failure);
            if (!reason.equals(lastFailure)) {
              OperatorNotices.tell("Cannot look for new files, and will try again: " + reason);
            }
            lastFailure = reason;
          }
        });
  }

  private FileQueue takeWaiting(FileQueue queue) {
    waiting.addAll(queue.waiting());
    return queue.withWaiting(List.of());
  }

  private void assign() {
    idle.retainAll(context.registeredReaders().keySet());
    for (Iterator<Integer> readers = idle.iterator();
        readers.hasNext() && (watch == null || !waiting.isEmpty());
        readers.remove()) {
      if (waiting.isEmpty()) {
        context.signalNoMoreSplits(readers.next());
      } else {
        context.assignSplit(waiting.remove(), readers.next());
      }
    }
  }
}
