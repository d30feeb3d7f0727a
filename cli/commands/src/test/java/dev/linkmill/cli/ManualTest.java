package dev.linkmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that the help and the manual agree with the real command line. */
class ManualTest {
  private static final Pattern CODE_BLOCK = Pattern.compile("```(\\w*)\n(.*?)```", Pattern.DOTALL);

  /**
   * Matches a command up to a comment, a pipe or a redirection. It leaves out the benchmarks, which
   * are another program.
   */
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?:^|\\| ) *(?:\\./|bin/)?linkmill (?!bench)([^#|<>\n]+)", Pattern.MULTILINE);

  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  static Stream<String> commands() {
    return LinkmillCommand.commandLine().getSubcommands().keySet().stream();
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../../docs"))) {
      return Stream.concat(Stream.of(Path.of("../../README.md")), files)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandsHelpEndsWithExamplesThatParse(String command) {
    assertThat(examples(command, "--help"))
        .isNotEmpty()
        .allMatch(example -> example.startsWith(command))
        .allSatisfy(ManualTest::assertParses);
  }

  @Test
  void theProgramsHelpEndsWithExamplesThatParse() {
    assertThat(examples("--help")).isNotEmpty().allSatisfy(ManualTest::assertParses);
  }

  @Test
  void everyAnalysisHasAnExample() {
    Iterable<String> analyses =
        LinkmillCommand.commandLine()
            .getSubcommands()
            .get("analyze")
            .getCommandSpec()
            .positionalParameters()
            .get(0)
            .completionCandidates();

    assertThat(analyses)
        .isNotEmpty()
        .allSatisfy(
            analysis ->
                assertThat(examples("analyze", analysis, "--help"))
                    .anyMatch(example -> example.startsWith("analyze " + analysis)));
  }

  @Test
  void everyCommandInTheManualParses() throws IOException {
    StringBuilder scripts = new StringBuilder();
    for (Path page : pages()) {
      CODE_BLOCK
          .matcher(Files.readString(page))
          .results()
          .filter(block -> block.group(1).equals("sh"))
          .forEach(block -> scripts.append(block.group(2)));
    }

    assertThat(commandsIn(scripts.toString().replace("\\\n", " ")))
        .isNotEmpty()
        .allSatisfy(ManualTest::assertParses);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));

      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("the headings of %s", target).contains(link.group(2));
      }
    }
  }

  private static List<String> examples(Object... arguments) {
    String help = TestCommandLine.ok(arguments);
    assertThat(help).contains("\nExamples:\n");
    return commandsIn(help.substring(help.indexOf("\nExamples:\n")));
  }

  private static List<String> commandsIn(String script) {
    return COMMAND.matcher(script).results().map(found -> found.group(1).strip()).toList();
  }

  private static void assertParses(String command) {
    assertThatCode(
            () -> LinkmillCommand.commandLine().parseArgs(command.replace("'", "").split(" +", -1)))
        .as(command)
        .doesNotThrowAnyException();
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  /** Returns the anchors of a page's headings, as GitHub makes them. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
        .map(words -> words.strip().replace(' ', '-'))
        .toList();
  }
}
