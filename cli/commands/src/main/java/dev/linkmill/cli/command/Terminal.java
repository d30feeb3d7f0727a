package dev.linkmill.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkmill.LinkmillException;
import dev.linkmill.store.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The three standard streams, with one line of progress on standard error. */
public final class Terminal {
  /**
   * Signals that the reader of standard output has closed it, as {@code head} does. That is not a
   * failure.
   */
  public static final class OutputClosedException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The argument that stands for standard input or output. */
  public static final String STANDARD_STREAM = "-";

  private static final Pattern CONTROL_CHARACTER =
      Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");
  private static final String ERASE_LINE = "\r\033[K";

  /**
   * Whether standard error is a terminal. Java can tell that only of input and output, so the
   * launcher sets a property.
   */
  private final boolean interactive = Boolean.getBoolean("linkmill.interactive");

  private final long progressNanos = Duration.ofMillis(interactive ? 200 : 5_000).toNanos();
  private final InputStream input;
  private final OutputStream output;
  private final PrintStream errors;
  private long lastProgress = System.nanoTime();
  private String shownProgress = "";
  private String failure = "";

  public Terminal(InputStream input, OutputStream output, PrintStream errors) {
    this.input = input;
    this.output = output;
    this.errors = errors;
  }

  /**
   * Spells out control characters, so that crawled text cannot steer a terminal or forge a line.
   */
  public static String printable(String text) {
    return CONTROL_CHARACTER
        .matcher(text)
        .replaceAll(
            found ->
                switch (found.group()) {
                  case "\t" -> "\\\\t";
                  case "\n" -> "\\\\n";
                  default -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0));
                });
  }

  public InputStream input() {
    return input;
  }

  public OutputStream output() {
    return output;
  }

  public PrintStream errors() {
    return errors;
  }

  /** Writes results. */
  public void write(Storage.Content content) {
    clearProgress();
    try {
      OutputStream buffered = new BufferedOutputStream(output, 1 << 16);
      content.writeTo(buffered);
      buffered.flush();
    } catch (IOException unwritable) {
      throw "Broken pipe".equals(unwritable.getMessage())
          ? new OutputClosedException()
          : LinkmillException.of("write", "standard output", unwritable);
    }
  }

  public void print(Stream<String> lines) {
    write(
        results -> {
          for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
            results.write((each.next() + "\n").getBytes(UTF_8));
          }
        });
  }

  public void print(String line) {
    print(Stream.of(line));
  }

  /** Prints a line, and goes on if no one reads it, because the exit status is still to come. */
  public void report(String line) {
    try {
      print(line);
    } catch (OutputClosedException unread) {
      // No one reads the line, and the exit status still tells the outcome.
    }
  }

  public synchronized void note(String line) {
    clearProgress();
    errors.println(printable(line));
  }

  public synchronized void fail(String message) {
    failure = message;
    note("linkmill: " + message);
  }

  /** Why the command failed, for a caller that does not see standard error. */
  public synchronized String failure() {
    return failure;
  }

  /**
   * Shows progress, and may be called often. If standard error is no terminal, it writes a line
   * every few seconds while the state changes.
   */
  public synchronized void progress(Supplier<String> state) {
    if (System.nanoTime() - lastProgress < progressNanos) {
      return;
    }
    lastProgress = System.nanoTime();
    String line = printable(state.get());
    if (!line.equals(shownProgress)) {
      errors.print(interactive ? ERASE_LINE + line : line + "\n");
      errors.flush();
      shownProgress = line;
    }
  }

  synchronized void clearProgress() {
    if (interactive && !shownProgress.isEmpty()) {
      errors.print(ERASE_LINE);
      shownProgress = "";
    }
  }
}
