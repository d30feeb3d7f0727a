package dev.linkmill.testkit.disk;

import dev.linkmill.testkit.disk.DiskCall.Kind;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns what {@link Files} asks into the calls of a {@link DiskMount}: those of write-once files.
 */
final class SimulatedProvider extends FileSystemProvider {
  private final DiskMount mount;

  SimulatedProvider(DiskMount mount) {
    this.mount = mount;
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    Inode node =
        options.contains(StandardOpenOption.WRITE)
            ? mount.call(
                Kind.MAKE_FILE, path, disk -> disk.add(path, new Inode.RegularFile(disk.now())))
            : mount.call(Kind.OPEN, path, disk -> disk.find(path));
    return new SimulatedChannel(mount, path, node);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name :
        mount.call(Kind.LIST, folder, disk -> List.copyOf(disk.folder(folder).entries.keySet()))) {
      Path file = folder.resolve(name);
      if (filter.accept(file)) {
        files.add(file);
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return files.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    mount.call(Kind.MAKE_FOLDER, folder, disk -> disk.add(folder, new Inode.Folder(disk.now())));
  }

  @Override
  public void createLink(Path link, Path existing) throws IOException {
    mount.call(Kind.LINK, link, disk -> disk.add(link, disk.find(existing)));
  }

  @Override
  public void delete(Path path) throws IOException {
    mount.call(Kind.DELETE, path, disk -> disk.remove(path));
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return type.cast(mount.call(Kind.STAT, path, disk -> disk.find(path)));
  }

  /** Never fails by a fault, which callers could not tell from a denial. */
  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    mount.apply(disk -> disk.find(path));
  }

  @Override
  public String getScheme() {
    return "simulated";
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    return one.equals(other);
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }
}
