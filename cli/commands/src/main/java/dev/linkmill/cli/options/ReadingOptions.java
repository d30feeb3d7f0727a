package dev.linkmill.cli.options;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.input.InputFormat;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.pipeline.source.file.DryRunSink;
import dev.linkmill.pipeline.source.file.SourceFile;
import dev.linkmill.store.key.KeyKind;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how to read files and records, where their content does not show it. */
public final class ReadingOptions {
  /** The kind that a store gets from an input with no events. It holds until the first event. */
  public static final KeyKind KIND_OF_NOTHING = KeyKind.URL;

  enum Links {
    NAVIGATION,
    ALL
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--nodes",
      paramLabel = "KIND",
      description = "The kind of node: id, url or text. Default: detected.")
  @Nullable KeyKind nodes;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: detected.")
  @Nullable String format;

  @Option(
      names = "--links",
      paramLabel = "WHICH",
      description = "navigation (the default), or all to add embedded resources.")
  Links links = Links.NAVIGATION;

  @Option(names = "--skip-nofollow", description = "Leaves out links marked nofollow.")
  boolean skipNofollow;

  @Option(
      names = "--src-field",
      paramLabel = "FIELD",
      description = "The JSON field or CSV column of the source.")
  @Nullable String sourceField;

  @Option(names = "--dst-field", paramLabel = "FIELD", description = "That of a link to add.")
  @Nullable String targetField;

  @Option(
      names = "--links-field",
      paramLabel = "FIELD",
      description = "That of all the links of a fetched page.")
  @Nullable String linksField;

  @Option(names = "--time-field", paramLabel = "FIELD", description = "That of its fetch time.")
  @Nullable String timeField;

  @Option(
      names = "--links-separator",
      paramLabel = "TEXT",
      description = "What joins several links in one string.")
  @Nullable String separator;

  @Option(
      names = "--delimiter",
      paramLabel = "CHARACTER",
      description = "What parts the columns: a character, or tab, comma, semicolon or blank.")
  @Nullable String delimiter;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns.")
  @Nullable Boolean header;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The character set of text files.")
  @Nullable String encoding;

  public Optional<KeyKind> nodes() {
    return Optional.ofNullable(nodes);
  }

  public InputOptions options() {
    try {
      return new InputOptions(
          format == null ? null : InputFormat.named(format),
          new InputOptions.Fields(sourceField, targetField, linksField, timeField, separator),
          links == Links.ALL,
          skipNofollow,
          new InputOptions.Text(delimiter, header, encoding));
    } catch (IllegalArgumentException misuse) {
      throw new ParameterException(command.commandLine(), misuse.getMessage(), misuse);
    }
  }

  /** Refuses a file that cannot be read as asked, before anything is written. */
  public KeyKind check(List<SourceFile> files, Optional<KeyKind> ofStore) {
    InputOptions options = options();
    KeyKind kind = nodes().or(() -> ofStore).or(() -> detectKind(files)).orElse(KIND_OF_NOTHING);
    files.forEach(file -> DryRunSink.requireReadable(file.open(options), kind));
    return kind;
  }

  /** The kind of node that all files with events agree on, if any has events. */
  public Optional<KeyKind> detectKind(List<SourceFile> files) {
    Map<KeyKind, String> examples = new EnumMap<>(KeyKind.class);
    files.forEach(
        file ->
            file.open(options())
                .detectKind()
                .ifPresent(kind -> examples.putIfAbsent(kind, file.name())));
    if (examples.size() > 1) {
      String kinds =
          examples.entrySet().stream()
              .map(example -> example.getKey() + " in " + example.getValue())
              .collect(Collectors.joining(", "));
      throw new LinkmillException(
          "the files have different kinds of node ("
              + kinds
              + "), and a store has one; --nodes chooses it");
    }
    return examples.keySet().stream().findAny();
  }

  /** Lists the names of the input formats for the help. */
  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(InputFormat.values()).map(InputFormat::toString).iterator();
    }
  }
}
