package dev.linkmill.cli.settings;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Refuses a setting that no command has, and names the nearest one. */
final class SettingNames {
  private final CommandLine command;
  private final Supplier<CommandLine> all;
  private @Nullable List<String> allKeys;

  SettingNames(CommandLine command, Supplier<CommandLine> all) {
    this.command = command;
    this.all = all;
  }

  void requireVariable(Setting variable) {
    String name = variable.origin();
    if (!isKey(variable.key()) || !SettingsVariables.nameOf(variable.key()).equals(name)) {
      Stream<String> names =
          Stream.concat(
              allKeys().stream().map(SettingsVariables::nameOf), Stream.of(SettingsVariables.LOG));
      throw new ParameterException(
          command,
          "unknown variable "
              + name
              + "; the nearest is "
              + SpellingSuggestions.nearest(name, names));
    }
  }

  void requireKey(Setting line) {
    if (line.key().equals(Settings.FILE_KEY)) {
      throw new ParameterException(
          command, line.origin() + ": one file cannot name another; remove this line");
    } else if (!isKey(line.key())) {
      throw new ParameterException(
          command,
          line.origin()
              + ": unknown key "
              + line.key()
              + "; the nearest is "
              + SpellingSuggestions.nearest(line.key(), allKeys().stream()));
    }
  }

  private boolean isKey(String key) {
    return keysOf(command).anyMatch(key::equals) || allKeys().contains(key);
  }

  /**
   * Returns the keys of all commands. Those of this command come first, so that they win a tie
   * between suggestions.
   */
  private List<String> allKeys() {
    if (allKeys == null) {
      allKeys =
          Stream.concat(Stream.of(command), all.get().getSubcommands().values().stream())
              .flatMap(SettingNames::keysOf)
              .distinct()
              .toList();
    }
    return allKeys;
  }

  private static Stream<String> keysOf(CommandLine command) {
    return command.getCommandSpec().options().stream()
        .filter(option -> !option.usageHelp())
        .map(option -> option.longestName().substring("--".length()));
  }
}
