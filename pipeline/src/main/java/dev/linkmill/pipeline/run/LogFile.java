package dev.linkmill.pipeline.run;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where Flink's and Kafka's logs go, so that they stay off the terminal. */
public final class LogFile {
  /** The system property from which log4j2.properties takes the path. */
  private static final String PROPERTY = "linkmill.log";

  private LogFile() {}

  /** Chooses the log file. This must be called before the first logger is created. */
  public static void choose() {
    System.setProperty(PROPERTY, path());
  }

  public static String path() {
    // Flink's scripts set log.file, and log there whatever this says.
    String chosen =
        System.getProperty("log.file", System.getProperty(PROPERTY, System.getenv("LINKMILL_LOG")));
    if (chosen != null) {
      return chosen;
    }
    Path home = Path.of(System.getProperty("user.home"));
    Path folder =
        Files.isWritable(home)
            ? home.resolve(".local/state/linkmill")
            : Path.of(System.getProperty("java.io.tmpdir"));
    return folder.resolve("linkmill.log").toString();
  }
}
