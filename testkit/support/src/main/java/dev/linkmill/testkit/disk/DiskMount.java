package dev.linkmill.testkit.disk;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** One process's view of a {@link SimulatedDisk}, through which all of its calls pass. */
final class DiskMount extends FileSystem {
  /** What a call does to the disk. */
  interface Effect<T> {
    T apply(SimulatedDisk disk) throws IOException;
  }

  private final SimulatedDisk disk;
  private final Function<DiskCall, DiskFault> faults;
  private final boolean syncs;
  private final int boot;
  private final FileSystemProvider provider = new SimulatedProvider(this);
  private boolean killed;

  DiskMount(SimulatedDisk disk, Function<DiskCall, DiskFault> faults, boolean syncs) {
    this.disk = disk;
    this.faults = faults;
    this.syncs = syncs;
    boot = disk.boots();
  }

  Path root() {
    return getPath("/");
  }

  <T> T call(DiskCall.Kind kind, Path path, Effect<T> effect) throws IOException {
    return call(kind, path, effect, unchanged -> 0);
  }

  <T> T call(DiskCall.Kind kind, Path path, Effect<T> effect, Effect<?> ifFull) throws IOException {
    DiskCall call = new DiskCall(kind, path.toString());
    DiskFault fault = isDead() ? DiskFault.KILL : faults.apply(call);
    killed = isDead() || fault == DiskFault.KILL;
    if (killed) {
      throw new ProcessKilledError();
    } else if (fault == DiskFault.BEFORE) {
      throw new FileSystemException(call.path(), null, "Input/output error");
    } else if (fault == DiskFault.FULL && kind.needsSpace()) {
      apply(ifFull);
      throw new FileSystemException(call.path(), null, "No space left on device");
    }
    T result = apply(effect);
    if (syncs) {
      disk.tell(call);
    }
    if (fault == DiskFault.AFTER) {
      throw new FileSystemException(call.path(), null, "Connection timed out");
    }
    return result;
  }

  void sync(Path path, Inode node) throws IOException {
    call(
        DiskCall.Kind.SYNC,
        path,
        same -> {
          if (syncs) {
            node.sync();
          }
          return node;
        });
  }

  <T> T apply(Effect<T> effect) throws IOException {
    synchronized (disk) {
      return effect.apply(disk);
    }
  }

  private boolean isDead() {
    return killed || (syncs && boot != disk.boots());
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public Path getPath(String first, String... more) {
    return new SimulatedPath(this, Path.of(first, more));
  }

  @Override
  public void close() {
    killed = true;
  }

  @Override
  public boolean isOpen() {
    return !isDead();
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(root());
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
