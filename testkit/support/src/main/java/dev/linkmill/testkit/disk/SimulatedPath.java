package dev.linkmill.testkit.disk;

import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;

/**
 * A path on a {@link DiskMount}. It borrows its syntax from one of the machine's, and nothing else.
 */
record SimulatedPath(DiskMount mount, Path syntax) implements Path {
  private Path wrap(Path other) {
    return new SimulatedPath(mount, other);
  }

  private static Path unwrap(Path other) {
    return ((SimulatedPath) other).syntax;
  }

  @Override
  public FileSystem getFileSystem() {
    return mount;
  }

  @Override
  public boolean isAbsolute() {
    return syntax.isAbsolute();
  }

  @Override
  public @Nullable Path getRoot() {
    return isAbsolute() ? mount.root() : null;
  }

  @Override
  public @Nullable Path getFileName() {
    Path name = syntax.getFileName();
    return name == null ? null : wrap(name);
  }

  @Override
  public @Nullable Path getParent() {
    Path parent = syntax.getParent();
    return parent == null ? null : wrap(parent);
  }

  @Override
  public int getNameCount() {
    return syntax.getNameCount();
  }

  @Override
  public Path getName(int index) {
    return wrap(syntax.getName(index));
  }

  @Override
  public Path subpath(int first, int limit) {
    return wrap(syntax.subpath(first, limit));
  }

  @Override
  public boolean startsWith(Path other) {
    return syntax.startsWith(unwrap(other));
  }

  @Override
  public boolean endsWith(Path other) {
    return syntax.endsWith(unwrap(other));
  }

  @Override
  public Path normalize() {
    return wrap(syntax.normalize());
  }

  @Override
  public Path resolve(Path other) {
    return wrap(syntax.resolve(unwrap(other)));
  }

  @Override
  public Path relativize(Path other) {
    return wrap(syntax.relativize(unwrap(other)));
  }

  @Override
  public Path toAbsolutePath() {
    return mount.root().resolve(this);
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return toAbsolutePath().normalize();
  }

  @Override
  public int compareTo(Path other) {
    return syntax.compareTo(unwrap(other));
  }

  @Override
  public String toString() {
    return syntax.toString();
  }

  @Override
  public URI toUri() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new UnsupportedOperationException();
  }
}
