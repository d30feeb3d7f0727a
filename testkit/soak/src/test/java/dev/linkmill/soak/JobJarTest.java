package dev.linkmill.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.demo.crawl.GraphModel;
import dev.linkmill.testkit.RandomEvents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

class JobJarTest {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private FlinkHome home;

  @BeforeEach
  void installFlink() throws IOException {
    home = FlinkHome.install(folder.resolve("flink"));
  }

  @Test
  void itHoldsNoRuntimeBrokerOrTestCode() throws IOException {
    Set<String> ofFlink = new HashSet<>();
    for (Path library : FlinkHome.libraries()) {
      if (library.getFileName().toString().matches("(flink|frocksdb|log4j|slf4j).*")) {
        ofFlink.addAll(classes(library));
      }
    }
    assertThat(ofFlink).contains("org/apache/flink/runtime/jobmaster/JobMaster.class");

    List<String> classes = classes(home.jobJar());

    assertThat(classes.stream().filter(ofFlink::contains)).isEmpty();
    assertThat(classes)
        .filteredOn(
            name ->
                name.matches(
                    "(kafka|scala|dev/linkmill/testkit|org/junit|org/assertj|org/duckdb)/.*"))
        .isEmpty();
  }

  @Test
  @Timeout(600)
  void flinkRunIngestsArchivesAndExportsOnASessionCluster() throws Exception {
    List<CrawlEvent> events = RandomEvents.generate(3, RandomEvents.nodes("url", 300), 3000);
    Path input =
        Files.write(folder.resolve("events"), events.stream().map(CrawlEvent::toJson).toList());
    Path export = folder.resolve("links.tsv");
    Map<String, String> sizes =
        Map.of("jobmanager.memory.process.size", "1g", "taskmanager.memory.process.size", "2g");
    Map<String, String> store = Map.of("LINKMILL_STORE", folder.resolve("store").toString());
    try (FlinkCluster cluster = new FlinkCluster(home, folder, sizes, store)) {
      cluster.startSession();
      cluster.startTaskManager(0);

      assertThat(run(cluster, "ingest", input.toString())).contains("Ingested 3,000");
      assertThat(run(cluster, "compact", "--archive")).contains("Archived into");
      assertThat(run(cluster, "export", "--to=" + export)).contains("Exported");

      assertThat(cluster.rest().get("/jobs").findValuesAsText("status"))
          .containsExactly("FINISHED", "FINISHED", "FINISHED");
    }
    assertThat(Files.readAllLines(export).stream().sorted())
        .containsExactlyElementsOf(GraphModel.of(events).sortedLines());
  }

  private String run(FlinkCluster cluster, String... command)
      throws IOException, InterruptedException {
    Path log = folder.resolve(command[0] + ".log");
    assertThat(cluster.run(log, List.of(command))).as("the exit status; see " + log).isZero();
    return Files.readString(log);
  }

  private static List<String> classes(Path path) throws IOException {
    try (JarFile jar = new JarFile(path.toFile())) {
      return jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();
    }
  }
}
