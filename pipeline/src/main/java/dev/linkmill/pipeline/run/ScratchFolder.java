package dev.linkmill.pipeline.run;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.ShutdownHookUtil;
import org.slf4j.LoggerFactory;

/** A temporary folder that is deleted when it is closed, or when the process is told to end. */
public final class ScratchFolder implements AutoCloseable {
  private final Path folder;
  private final Thread hook;

  public ScratchFolder() {
    try {
      folder = Files.createTempDirectory("linkmill-");
    } catch (IOException failure) {
      throw LinkmillException.of("make a folder in", System.getProperty("java.io.tmpdir"), failure);
    }
    hook = new Thread(this::delete);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    delete();
    ShutdownHookUtil.removeShutdownHook(
        hook, "scratch folder", LoggerFactory.getLogger(ScratchFolder.class));
  }

  private void delete() {
    FileUtils.deleteDirectoryQuietly(folder.toFile());
  }
}
