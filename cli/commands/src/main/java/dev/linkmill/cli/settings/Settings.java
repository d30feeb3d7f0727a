package dev.linkmill.cli.settings;

import dev.linkmill.LinkmillException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The options that a command gets from elsewhere than its command line. A flag wins over the
 * environment, and that over the file. A command passes over the settings of other commands, and
 * refuses those that no command has.
 */
public final class Settings {
  public static final Settings NONE = new Settings(List.of());

  static final String FILE_KEY = "config";
  private static final String FILE_FLAG = "--" + FILE_KEY;

  private final List<Setting> settings;

  private Settings(List<Setting> settings) {
    this.settings = settings;
  }

  public static void addFileOption(CommandLine command) {
    command
        .getCommandSpec()
        .addOption(
            OptionSpec.builder(FILE_FLAG)
                .paramLabel("FILE")
                .type(Path.class)
                .description("A YAML file of options. Flags and LINKMILL_ variables win over it.")
                .build());
  }

  /**
   * Finds the settings of a command. Describing commands takes time, so the suppliers are called
   * only if they are needed.
   *
   * @param named describes the command that the arguments name
   * @param all describes every command
   */
  public static Settings find(
      List<String> arguments,
      Map<String, String> environment,
      Supplier<CommandLine> named,
      Supplier<CommandLine> all) {
    List<Setting> variables = SettingsVariables.read(environment);
    if (variables.isEmpty() && arguments.stream().noneMatch(word -> word.startsWith(FILE_FLAG))) {
      return NONE;
    }
    CommandLine command =
        arguments.isEmpty() ? null : named.get().getSubcommands().get(arguments.get(0));
    if (command == null) {
      return NONE;
    }
    ParseResult flags = parseFlags(command, arguments);
    if (flags.isUsageHelpRequested()) {
      return NONE;
    }
    SettingNames names = new SettingNames(command, all);
    variables.forEach(names::requireVariable);
    List<Setting> lines = readFile(command, flags, variables);
    lines.forEach(names::requireKey);
    Map<String, Setting> winners = new LinkedHashMap<>();
    for (Setting setting : Stream.concat(variables.stream(), lines.stream()).toList()) {
      OptionSpec option = command.getCommandSpec().optionsMap().get(setting.flag());
      if (option != null
          && !flags.hasMatchedOption(option)
          && winners.putIfAbsent(setting.key(), setting) == null
          && !option.isMultiValue()
          && setting.values().size() != 1) {
        throw new ParameterException(
            command, setting.origin() + ": " + setting.key() + " takes one value, not a list");
      }
    }
    return new Settings(List.copyOf(winners.values()));
  }

  public boolean has(String flag) {
    return settings.stream().anyMatch(setting -> setting.flag().equals(flag));
  }

  /** Puts the settings after the command's name, as flags. */
  public String[] addTo(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    for (Setting setting : settings) {
      all.addAll(1, setting.values().stream().map(value -> setting.flag() + "=" + value).toList());
    }
    return all.toArray(String[]::new);
  }

  /** Says where an option was set, if a complaint about the arguments names it or its value. */
  public String withOrigin(String complaint) {
    return first(setting -> mentions(complaint, setting.flag()))
        .or(
            () ->
                first(
                    setting ->
                        setting.values().stream().anyMatch(value -> mentions(complaint, value))))
        .map(setting -> setting.origin() + ": " + complaint)
        .orElse(complaint);
  }

  private Optional<Setting> first(Predicate<Setting> condition) {
    return settings.stream().filter(condition).findFirst();
  }

  private static boolean mentions(String text, String word) {
    return Pattern.compile("(?<![\\w-])" + Pattern.quote(word) + "(?![\\w-])").matcher(text).find();
  }

  /**
   * Parses the flags, and lets a required option be missing, because a setting may yet supply it.
   */
  private static ParseResult parseFlags(CommandLine command, List<String> arguments) {
    command.getCommandSpec().parser().collectErrors(true);
    ParseResult flags =
        command.getParent().parseArgs(arguments.toArray(String[]::new)).subcommand();
    for (Exception error : flags.errors()) {
      if (error instanceof ParameterException misuse
          && !(error instanceof MissingParameterException)) {
        throw misuse;
      }
    }
    return flags;
  }

  private static List<Setting> readFile(
      CommandLine command, ParseResult flags, List<Setting> variables) {
    Optional<Path> file =
        Optional.ofNullable(flags.<Path>matchedOptionValue(FILE_FLAG, null))
            .or(
                () ->
                    variables.stream()
                        .filter(variable -> variable.key().equals(FILE_KEY))
                        .findAny()
                        .map(variable -> Path.of(variable.values().get(0))));
    try {
      return file.map(path -> new SettingsFile(path).read()).orElse(List.of());
    } catch (LinkmillException refused) {
      throw new ParameterException(command, refused.getMessage(), refused);
    }
  }
}
