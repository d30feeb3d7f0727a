package dev.linkmill.testkit.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A file system in memory that promises no more than POSIX does. A file's bytes are durable once
 * the file is synced, and a name, or its removal, once its folder is. A power failure keeps or
 * forgets each other change on its own, in no order.
 *
 * <p>Code under test reaches it through ordinary {@link Path}s, so its own syncs are what counts.
 */
public final class SimulatedDisk {
  private final InstantSource clock;
  private final Inode.Folder root;
  private Consumer<DiskCall> watcher = call -> {};
  private int boots;

  public SimulatedDisk(InstantSource clock) {
    this.clock = clock;
    root = new Inode.Folder(clock.instant());
  }

  /**
   * Starts a process, and returns the root folder as it sees it.
   *
   * @param faults is asked ahead of each call, and delays the call by blocking
   */
  public Path mount(Function<DiskCall, DiskFault> faults) {
    return new DiskMount(this, faults, /* syncs= */ true).root();
  }

  /** The root folder for a test's own checks, whose syncs must not stand in for missing ones. */
  public Path inspect() {
    return new DiskMount(this, call -> DiskFault.NONE, /* syncs= */ false).root();
  }

  /** The watcher is told of each call that has taken effect, before any other process runs. */
  public void watch(Consumer<DiskCall> newWatcher) {
    watcher = newWatcher;
  }

  /**
   * Kills every process.
   *
   * @param lucky says of each change that was not synced whether it lasts
   */
  public synchronized void losePower(BooleanSupplier lucky) {
    boots++;
    root.losePower(lucky);
  }

  synchronized int boots() {
    return boots;
  }

  void tell(DiskCall call) {
    watcher.accept(call);
  }

  Instant now() {
    return clock.instant();
  }

  Inode find(Path path) throws IOException {
    Path parent = path.getParent();
    Inode node = parent == null ? root : folder(parent).entries.get(nameOf(path));
    if (node == null) {
      throw new NoSuchFileException(path.toString());
    }
    return node;
  }

  Inode.Folder folder(Path path) throws IOException {
    if (find(path) instanceof Inode.Folder folder) {
      return folder;
    }
    throw new NotDirectoryException(path.toString());
  }

  Inode add(Path path, Inode node) throws IOException {
    Path parent = path.getParent();
    if (parent == null || folder(parent).entries.putIfAbsent(nameOf(path), node) != null) {
      throw new FileAlreadyExistsException(path.toString());
    }
    return node;
  }

  Inode remove(Path path) throws IOException {
    Inode node = find(path);
    folder(requireNonNull(path.getParent())).entries.remove(nameOf(path));
    return node;
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
