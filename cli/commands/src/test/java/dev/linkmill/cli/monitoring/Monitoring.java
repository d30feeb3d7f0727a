package dev.linkmill.cli.monitoring;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The files of k8s/monitoring, and the page that describes them. */
final class Monitoring {
  static final Path FOLDER = Path.of("../../k8s/monitoring");

  private Monitoring() {}

  /** Returns the alert rules in the form of a rule file for Prometheus. */
  static JsonNode rules() throws IOException {
    Object resource =
        new Load(LoadSettings.builder().build())
            .loadFromString(Files.readString(FOLDER.resolve("alerts.yaml")));
    return new ObjectMapper().valueToTree(resource).get("spec");
  }

  static List<String> dashboardQueries() throws IOException {
    return dashboard().findValuesAsText("expr");
  }

  static JsonNode dashboard() throws IOException {
    return new ObjectMapper().readTree(FOLDER.resolve("dashboard.json").toFile());
  }

  static String manual() throws IOException {
    return Files.readString(Path.of("../../docs/monitoring.md"));
  }
}
