package dev.linkmill.pipeline.run;

import static java.util.Objects.requireNonNull;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.io.CorruptFileException;
import org.apache.flink.util.SerializedThrowable;

/** Turns a job's failure into a message for the user. */
public final class FailureMessages {
  private FailureMessages() {}

  /**
   * Returns a message for the most informative cause, which may lie under several exceptions that
   * Flink wraps around it.
   */
  public static String describe(Throwable failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root =
          cause instanceof SerializedThrowable remote
              ? remote.deserializeError(FailureMessages.class.getClassLoader())
              : cause;
      cause = root;
      if (cause instanceof CorruptFileException) {
        return cause.getMessage()
            + ". Restore it from a copy; in a store, `linkmill verify` lists all damage";
      } else if (cause instanceof LinkmillException) {
        return requireNonNull(cause.getMessage());
      } else if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
        return "Kafka has stopped answering. The store is intact, and the same command goes on from"
            + " it";
      } else if (cause instanceof OutOfMemoryError) {
        return "out of memory: give Java more, as with JAVA_OPTS=-Xmx8g, or lower --parallelism or"
            + " --segment-size";
      }
    }
    return root + " (the log has the details: " + LogFile.path() + ")";
  }
}
