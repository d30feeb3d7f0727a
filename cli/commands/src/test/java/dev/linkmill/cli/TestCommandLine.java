package dev.linkmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.cli.command.Terminal;
import dev.linkmill.testkit.Eventually;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** What one command did, run as the launcher runs it but in this process. */
public record TestCommandLine(int status, String output, String errors) {
  public static TestCommandLine run(Object... arguments) {
    return withInput("", arguments);
  }

  public static TestCommandLine withInput(String input, Object... arguments) {
    return execute(input, Map.of(), new ByteArrayOutputStream(), arguments);
  }

  public static TestCommandLine withEnvironment(
      Map<String, String> environment, Object... arguments) {
    return execute("", environment, new ByteArrayOutputStream(), arguments);
  }

  /** Runs a command that must succeed, and returns its output. */
  public static String ok(Object... arguments) {
    TestCommandLine result = run(arguments);
    assertThat(result.status).as(result.errors).isZero();
    return result.output;
  }

  /** Runs a command that must fail with a status and a message, and returns the message. */
  public static String fails(int status, Object... arguments) {
    TestCommandLine result = run(arguments);
    assertThat(result.status).as(result.errors).isEqualTo(status);
    assertThat(result.errors).contains("linkmill: ").doesNotContain("Exception", "\tat ");
    return result.errors;
  }

  public static String export(Path store) {
    return ok("export", "--store", store, "--format", "tsv", "--to", "-");
  }

  private static TestCommandLine execute(
      String input,
      Map<String, String> environment,
      ByteArrayOutputStream errors,
      Object... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            output,
            new PrintStream(errors, true, UTF_8));
    int status =
        LinkmillCommand.run(
            terminal,
            environment,
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new TestCommandLine(status, output.toString(UTF_8), errors.toString(UTF_8));
  }

  /** A command that runs until it is closed. */
  public static final class Background implements AutoCloseable {
    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
    private final Thread thread;

    public Background(Object... arguments) {
      thread = new Thread(() -> execute("", Map.of(), errors, arguments));
      thread.start();
    }

    /** Returns all its messages so far. */
    public String awaitMessage(String text) throws InterruptedException {
      await("it says: " + text, () -> errors.toString(UTF_8).contains(text));
      return errors.toString(UTF_8);
    }

    public boolean isRunning() {
      return thread.isAlive();
    }

    /** Waits for it to end by itself, and returns its messages. */
    public String awaitEnd() throws InterruptedException {
      thread.join();
      return errors.toString(UTF_8);
    }

    public void awaitExport(Path store, String expected) throws InterruptedException {
      await(
          "the export is: " + expected,
          () -> run("export", "--store", store, "--to", "-").output.equals(expected));
    }

    private void await(String what, BooleanSupplier condition) throws InterruptedException {
      Eventually.holds(
          what,
          () -> {
            assertThat(thread.isAlive()).as("still running; %s", errors).isTrue();
            return condition.getAsBoolean();
          });
    }

    @Override
    public void close() {
      thread.interrupt();
      Assertions.assertDoesNotThrow(() -> thread.join());
    }
  }
}
