package dev.linkmill.benchmarks.harness;

import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The base of every benchmark command. Results go to standard output, and progress does not. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public abstract class ReportingCommand {
  @Spec CommandSpec command;

  protected final void require(boolean condition, String otherwise) {
    if (!condition) {
      throw usageError(otherwise);
    }
  }

  protected final ParameterException usageError(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  /** Prints one formatted line of results. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  protected final void print(String format, Object... values) {
    printText(String.format(Locale.ROOT, format, values) + "\n");
  }

  /** Prints results that already end their lines. */
  protected final void printText(String text) {
    PrintWriter output = command.commandLine().getOut();
    output.print(text);
    output.flush();
  }

  protected final void note(String progress) {
    command.commandLine().getErr().println(progress);
  }
}
