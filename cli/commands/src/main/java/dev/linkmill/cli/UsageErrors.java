package dev.linkmill.cli;

import static java.util.Objects.requireNonNull;

import dev.linkmill.cli.settings.SpellingSuggestions;
import java.util.Optional;
import java.util.regex.Matcher;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParameterException;

/** Rewrites picocli's error messages in the terms that the manual uses. */
final class UsageErrors {
  private UsageErrors() {}

  /**
   * Describes wrong usage. A mistyped option is reported first, since it may be why a required one
   * is missing.
   */
  static String describe(ParameterException usageError) {
    CommandLine command = usageError.getCommandLine();
    return command.getUnmatchedArguments().stream()
        .findFirst()
        .flatMap(word -> mistyped(word, command))
        .orElseGet(() -> complaint(usageError));
  }

  private static Optional<String> mistyped(String word, CommandLine command) {
    if (word.startsWith("--")) {
      String flag = word.replaceFirst("(?s)=.*", "");
      String nearest =
          SpellingSuggestions.nearest(
              flag,
              command.getCommandSpec().options().stream().map(option -> option.longestName()));
      return Optional.of("unknown option " + flag + "; the nearest is " + nearest);
    } else if (!command.getSubcommands().isEmpty()) {
      String nearest =
          SpellingSuggestions.nearest(word, command.getSubcommands().keySet().stream());
      return Optional.of("unknown command " + word + "; the nearest is " + nearest);
    }
    return Optional.empty();
  }

  private static String complaint(ParameterException usageError) {
    String message =
        requireNonNull(usageError.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("^Unmatched arguments? (at|from) index \\d+", "too many arguments");
    ArgSpec argument = usageError.getArgSpec();
    if (argument == null || argument.completionCandidates() == null) {
      return message;
    }
    // The parser's message lists the names of Java's constants, which users do not type.
    return message.replaceFirst(
        "\\[.*] \\(case-insensitive\\)",
        Matcher.quoteReplacement(String.join(", ", argument.completionCandidates())));
  }
}
