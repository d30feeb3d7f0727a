package dev.linkmill.store.history;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.manifest.ManifestLog;
import dev.linkmill.store.storage.Storage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps a snapshot from expiring while it is read. A pin is an empty file whose name holds the
 * snapshot and the end of a lease, so a reader that is killed holds nothing for long.
 *
 * <p>A lease ends when the store has a commit that is dated after the lease's end, not when any
 * process's clock passes that time. So a commit that is dated within a lease comes before any
 * expiry that ignores the pin.
 */
public final class SnapshotLease implements AutoCloseable {
  private static final String FOLDER = "pins";
  private static final Pattern NAME = Pattern.compile("(\\d{1,18})-(\\d{1,18})-[0-9a-f-]{36}");
  private static final Duration LEASE = Duration.ofHours(6);
  private static final Duration RENEWAL = Duration.ofMinutes(30);

  /**
   * The longest time that a pin may take to hand its snapshot over to a tag or a rollback, and that
   * an expiry may take to read all pins and tags.
   */
  static final Duration HANDOVER = Duration.ofHours(1);

  private static final ScheduledThreadPoolExecutor RENEWER = renewer();

  private final ManifestLog log;
  private final Storage storage;
  private final long snapshot;
  private final long takenAt;
  private final Deque<String> files = new ArrayDeque<>();
  private final Future<?> renewals;

  SnapshotLease(ManifestLog log, long snapshot) {
    this.log = log;
    this.snapshot = snapshot;
    storage = log.storage();
    takenAt = extend();
    renewals =
        RENEWER.scheduleWithFixedDelay(
            this::renew, RENEWAL.toMillis(), RENEWAL.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** The snapshots that pins hold at the time of a commit. */
  static Set<Long> held(Storage storage, long committedAt) {
    return leases(storage)
        .filter(name -> endOf(name) >= committedAt)
        .map(name -> Long.parseLong(name.group(1)))
        .collect(Collectors.toSet());
  }

  /** The files of the leases that ended before a time. */
  static List<String> lapsed(Storage storage, long time) {
    return leases(storage)
        .filter(name -> endOf(name) < time)
        .map(name -> FOLDER + "/" + name.group())
        .toList();
  }

  public long snapshot() {
    return snapshot;
  }

  @Override
  public synchronized void close() {
    try {
      files.forEach(storage::delete);
    } catch (LinkmillException unavailable) {
      // The work done under the pin is still valid, and the lease will lapse by itself.
    } finally {
      leaveToLapse();
    }
  }

  synchronized void leaveToLapse() {
    renewals.cancel(false);
    files.clear();
  }

  /** Whether a tag or a rollback that is made by the time of a commit can rely on this pin. */
  boolean canHandOverAt(long committedAt) {
    return committedAt - takenAt <= HANDOVER.toMillis();
  }

  synchronized void renew() {
    try {
      if (!files.isEmpty()) {
        extend();
      }
      // The previous lease file stays, because a listing may miss both a new file and one that was
      // just deleted.
      if (files.size() > 2) {
        storage.delete(files.removeFirst());
      }
    } catch (LinkmillException unavailable) {
      // The lease is long enough for many more attempts to renew it.
    }
  }

  /** Writes a new lease file, and returns the time at which that lease starts. */
  private long extend() {
    long start = Math.max(log.latest().committedAt(), storage.now());
    String file =
        FOLDER + "/" + snapshot + "-" + (start + LEASE.toMillis()) + "-" + UUID.randomUUID();
    storage.create(file, output -> {});
    files.addLast(file);
    return start;
  }

  private static long endOf(Matcher lease) {
    return Long.parseLong(lease.group(2));
  }

  private static Stream<Matcher> leases(Storage storage) {
    return storage.list(FOLDER).stream().map(NAME::matcher).filter(Matcher::matches);
  }

  private static ScheduledThreadPoolExecutor renewer() {
    ScheduledThreadPoolExecutor renewer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "linkmill-pins");
              thread.setDaemon(true);
              return thread;
            });
    renewer.setRemoveOnCancelPolicy(true);
    renewer.setKeepAliveTime(1, TimeUnit.MINUTES);
    renewer.allowCoreThreadTimeOut(true);
    return renewer;
  }
}
