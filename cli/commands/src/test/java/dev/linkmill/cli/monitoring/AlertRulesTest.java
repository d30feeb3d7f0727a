package dev.linkmill.cli.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Checks the alert rules with promtool. The tests that need it are skipped if it is not on the
 * PATH.
 */
class AlertRulesTest {
  private static final String CASES = "alerts-test.yaml";

  @TempDir Path folder;

  @Test
  void eachAlertFiresInItsCaseAndInNoOther() throws Exception {
    Files.writeString(folder.resolve("rules.yaml"), Monitoring.rules().toString());
    Files.copy(Monitoring.FOLDER.resolve(CASES), folder.resolve(CASES));

    promtool("check", "rules", "rules.yaml");
    promtool("test", "rules", CASES);
  }

  @Test
  void theDashboardsQueriesAreValid() throws Exception {
    List<String> queries = Monitoring.dashboardQueries();
    List<Map<String, String>> rules =
        queries.stream()
            .distinct()
            .map(query -> Map.of("record", "query" + queries.indexOf(query), "expr", query))
            .toList();
    new ObjectMapper()
        .writeValue(
            folder.resolve("panels.yaml").toFile(),
            Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

    assertThat(promtool("check", "rules", "panels.yaml")).contains(rules.size() + " rules found");
  }

  @Test
  void eachAlertHasACaseAndItsSectionInTheManual() throws IOException {
    List<String> alerts = Monitoring.rules().findValuesAsText("alert");

    assertThat(Monitoring.manual().lines().filter(line -> line.startsWith("### Linkmill")))
        .containsExactlyElementsOf(alerts.stream().map(alert -> "### " + alert).toList());
    assertThat(Files.readString(Monitoring.FOLDER.resolve(CASES))).contains(alerts);
  }

  private String promtool(String... arguments) throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(Stream.concat(Stream.of("promtool"), Stream.of(arguments)).toList())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException missing) {
      return Assumptions.abort("promtool is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
