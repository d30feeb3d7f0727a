package dev.linkmill.cli.compatibility;

import dev.linkmill.cli.LinkmillCommand;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Holds the commands and their options to the record. The options also name the variables, and the
 * keys of a settings file.
 */
class CommandLineTest {
  @Test
  void itIsAsRecorded() throws IOException {
    Surface.assertRecorded("commands.txt", describe(LinkmillCommand.commandLine()));
  }

  /**
   * Describes a command in lines. Its own line lists all required arguments, since one more would
   * break those who call it.
   */
  private static Stream<String> describe(CommandLine commandLine) {
    CommandSpec command = commandLine.getCommandSpec();
    String name = command.qualifiedName();
    return Stream.of(
            Stream.of(
                name
                    + " requires "
                    + command.requiredArgs().stream().map(CommandLineTest::name).sorted().toList()),
            command.options().stream()
                .flatMap(
                    option ->
                        Stream.of(option.names())
                            .flatMap(flag -> describe(name + " " + flag, option))),
            command.positionalParameters().stream()
                .flatMap(parameter -> describe(name + " " + name(parameter), parameter)),
            commandLine.getSubcommands().values().stream().flatMap(CommandLineTest::describe))
        .flatMap(lines -> lines);
  }

  private static Stream<String> describe(String name, ArgSpec argument) {
    Iterable<String> choices = argument.completionCandidates();
    return Stream.concat(
        Stream.of(
            name
                + " takes "
                + argument.arity()
                + (argument instanceof OptionSpec option && option.negatable() ? ", negatable" : "")
                + (argument.isMultiValue() ? ", repeated" : "")
                + (argument.defaultValue() == null
                    ? ""
                    : ", by default " + argument.defaultValue())),
        choices == null
            ? Stream.empty()
            : StreamSupport.stream(choices.spliterator(), /* parallel= */ false)
                .map(choice -> name + " may be " + choice.toLowerCase(Locale.ROOT)));
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.longestName()
        : "argument " + ((PositionalParamSpec) argument).index();
  }
}
