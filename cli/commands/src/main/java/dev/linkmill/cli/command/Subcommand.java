package dev.linkmill.cli.command;

import dev.linkmill.cli.settings.Settings;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The base of every command. A command fails by throwing, and the footer of its help holds its
 * examples.
 */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n")
public abstract class Subcommand implements Callable<Integer> {
  /** What the program gives to the command that it runs. */
  public interface Context {
    Terminal terminal();

    Settings settings();

    /** Runs another command, which takes no settings, and returns its exit status. */
    int execute(Terminal terminal, String... arguments);
  }

  @CommandLine.ParentCommand Context context;
  @Spec CommandSpec specification;

  protected abstract void run(Terminal terminal) throws Exception;

  @Override
  public final Integer call() throws Exception {
    try {
      run(context.terminal());
      return CommandLine.ExitCode.OK;
    } finally {
      context.terminal().clearProgress();
    }
  }

  protected final Context context() {
    return context;
  }

  /** Whether an option is on the command line, rather than in settings that all commands share. */
  protected final boolean isFlag(String option) {
    return specification.commandLine().getParseResult().hasMatchedOption(option)
        && !context.settings().has(option);
  }

  /** Fails as wrong usage if any of a group's options is on the command line. */
  protected final void refuse(OptionGroup group, String reason) {
    group.flags().forEach(flag -> require(!isFlag(flag), flag + " " + reason));
  }

  /** Fails as wrong usage unless a condition on the arguments holds. */
  protected final void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(specification.commandLine(), otherwise);
    }
  }
}
