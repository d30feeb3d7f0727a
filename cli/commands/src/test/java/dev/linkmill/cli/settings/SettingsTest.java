package dev.linkmill.cli.settings;

import static dev.linkmill.cli.TestCommandLine.fails;
import static dev.linkmill.cli.TestCommandLine.ok;
import static dev.linkmill.cli.TestCommandLine.withEnvironment;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.cli.TestCommandLine;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @TempDir Path folder;
  private Path graph;
  private Path file;

  @BeforeEach
  void writeGraph() throws IOException {
    graph = Files.writeString(folder.resolve("graph.tsv"), "1\t2\n1\t3\n");
    file = folder.resolve("linkmill.yaml");
  }

  @Test
  void aFlagWinsOverAVariableAndAVariableOverTheFile() throws IOException {
    Files.writeString(file, "store: " + folder.resolve("from-file"));
    Map<String, String> onlyFile = Map.of("LINKMILL_CONFIG", file.toString(), "LINKMILL_STORE", "");
    Map<String, String> variable = Map.of("LINKMILL_STORE", folder + "/from-variable");

    assertThat(withEnvironment(onlyFile, "status").errors()).contains("from-file");
    assertThat(withEnvironment(variable, "status", "--config", file).errors())
        .contains("from-variable");
    assertThat(
            withEnvironment(variable, "status", "--config", file, "--store", folder + "/from-flag")
                .errors())
        .contains("from-flag");
  }

  @Test
  void aSwitchThatTheFileTurnsOnCanBeTurnedOff() throws IOException {
    Files.writeString(file, "overwrite: true");
    Path packed = Files.writeString(folder.resolve("graph.lm"), "old");

    fails(1, "pack", graph, packed, "--format=list", "--config", file, "--overwrite=false");
    Map<String, String> off = Map.of("LINKMILL_OVERWRITE", "false");
    assertThat(
            withEnvironment(off, "pack", graph, packed, "--format=list", "--config", file).status())
        .isOne();
    ok("pack", graph, packed, "--format=list", "--config", file);
    assertThat(ok("unpack", packed)).isEqualTo("1\t2\n1\t3\n");
  }

  @Test
  void oneFileServesCommandsThatTakeOnlyPartOfIt() throws IOException {
    Path store = folder.resolve("store");
    Files.write(
        file,
        List.of("store: " + store, "kafka: 127.0.0.1:1", "topic: [a, b]", "retain: 1d", "to: '-'"));
    Path nothing = Files.createDirectory(folder.resolve("nothing"));

    assertThat(ok("ingest", "--config", file, nothing)).startsWith("Nothing new");
    assertThat(ok("compact", "--config", file)).startsWith("Nothing to compact");
    assertThat(ok("export", "--config", file)).isEmpty();
    assertThat(fails(2, "compact", "--config", file, "--retain=1d")).contains("needs --follow");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          seal-evry: 1s           | line 2: unknown key seal-evry; the nearest is seal-every
          sealEvery: 1s           | line 2: unknown key sealEvery; the nearest is seal-every
          kafka-servers: a        | line 2: unknown key kafka-servers; the nearest is kafka
          transposed: true        | line 2: unknown key transposed; the nearest is transpose
          help: true              | line 2: unknown key help
          config: other.yaml      | line 2: one file cannot name another
          seal-every: 30          | line 2: Invalid value for option '--seal-every': '30' is not
          segment-size: 2GB       | line 2: --segment-size is at most 1GB
          input-format: wark      | line 2:
          strict: maybe           | line 2: Invalid value for option '--strict'
          nodes: id               | line 2: nodes is already set on line 1
          start:                  | line 2: start has no value
          start: [a, b]           | line 2: start takes one value, not a list
          ingest: {strict: true}  | line 2: ingest has keys under it
          strict=true             | line 2: not valid YAML
          `  strict`              | line 2: expected
          start: 'latest          | line 2: not valid YAML
          start: a\1b             | line 2: not valid YAML
          """)
  void aWrongLineIsRefusedWithItsPlace(String line, String message) throws IOException {
    Files.write(file, List.of("nodes: url", line, "parallelism: 1"));

    assertThat(fails(2, "ingest", "--store", folder.resolve("store"), "--config", file, graph))
        .contains(file + ", " + message);
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"password: hunter2", "password = hunter2", "password: 'hunter2"})
  void noMessageShowsASecretThatWasPutInTheFile(String line) throws IOException {
    Files.write(file, List.of("nodes: url", line));

    assertThat(fails(2, "status", "--config", file)).contains("line 2").doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileSavedOnWindowsIsRead(String encoding) throws IOException {
    Files.writeString(
        file,
        "\uFEFF# Gr\u00f6\u00dfe\r\nstore: " + folder + "/here\r\n",
        Charset.forName(encoding));

    assertThat(fails(1, "status", "--config", file)).contains(folder + "/here");
  }

  @Test
  void aFileThatCannotBeReadIsNamed() throws IOException {
    assertThat(fails(2, "status", "--config", file)).contains("cannot read " + file);
    Files.writeString(file, "json: true\nstore: caf\u00e9", StandardCharsets.ISO_8859_1);
    assertThat(fails(2, "status", "--config", file)).contains(file + ", line 2: not UTF-8");
    Files.writeString(file, "[".repeat(50_000));
    assertThat(fails(2, "status", "--config", file)).contains(file.toString());
    Files.writeString(file, "#".repeat(100_000));
    assertThat(fails(2, "status", "--config", file)).contains("too large");
  }

  @ParameterizedTest
  @CsvSource({
    "LINKMILL_STOR, unknown variable LINKMILL_STOR; the nearest is LINKMILL_STORE",
    "LINKMILL_store, unknown variable LINKMILL_store; the nearest is LINKMILL_STORE",
    "LINKMILL_LOGS, unknown variable LINKMILL_LOGS; the nearest is LINKMILL_LOG",
    "LINKMILL_KAFKA_PORT, unknown variable LINKMILL_KAFKA_PORT; the nearest is LINKMILL_KAFKA",
    "LINKMILL_PARALLELISM, LINKMILL_PARALLELISM: Invalid value for option '--parallelism'"
  })
  void aWrongVariableIsRefusedByName(String name, String message) {
    TestCommandLine result = withEnvironment(Map.of(name, "many"), "compact", "--store", folder);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.errors()).contains(message);
    assertThat(withEnvironment(Map.of(name, "many"), "compact", "--help").status()).isZero();
  }

  @Test
  void theVariablesOfKubernetesServicesAndOfTheLogAreNoSettings() {
    Map<String, String> environment = new HashMap<>(Map.of("LINKMILL_LOG", "log"));
    for (String service : List.of("", "_KAFKA", "_INGEST_REST", "_PORT_1_A")) {
      for (String suffix :
          List.of(
              "SERVICE_HOST", "SERVICE_PORT", "SERVICE_PORT_REST", "PORT", "PORT_80_TCP_ADDR")) {
        environment.put("LINKMILL" + service + "_" + suffix, "x");
      }
    }

    assertThat(
            withEnvironment(environment, "pack", graph, folder + "/out", "--format=list").status())
        .isZero();
  }
}
