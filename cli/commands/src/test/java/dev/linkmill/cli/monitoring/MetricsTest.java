package dev.linkmill.cli.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.linkmill.cli.TestCommandLine;
import dev.linkmill.cli.monitoring.Scrape.Sample;
import dev.linkmill.store.segment.SegmentLevel;
import dev.linkmill.testkit.Eventually;
import dev.linkmill.testkit.broker.TestKafka;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Scrapes an ingest and a compactor that run apart, as they do on Kubernetes. */
@Timeout(240)
class MetricsTest {
  private static final int SEALS = 5;
  private static final Pattern SELECTOR = Pattern.compile("(flink_\\w+)(\\{[^}]*\\})?");
  private static final Pattern MATCHER = Pattern.compile("(\\w+)=~?\"([^\"]*)\"");
  private static final Pattern GROUPING = Pattern.compile("by \\(([^)]*)\\)");

  /** A label that Prometheus adds, so no scrape has it. */
  private static final String NAMESPACE = "namespace";

  @TempDir Path folder;

  @Test
  void runningJobsReportAllThatTheDashboardAndTheAlertsNameAndAgreeWithStatus() throws Exception {
    String topic = TestKafka.newTopic(1);
    String store = "--store=" + folder.resolve("store");
    String kafka = "--kafka=" + TestKafka.address();
    try (TestCommandLine.Background ingest =
        serve(
            "ingest",
            store,
            kafka,
            "--topic=" + topic,
            "--nodes=id",
            "--no-compactor",
            "--seal-every=100ms")) {
      URI metrics = addressOf(ingest);
      TestKafka.send(topic, 0, "{\"src\":");
      for (int seal = 1; seal <= SEALS; seal++) {
        int pages = seal;
        TestKafka.send(topic, 0, "{\"src\":" + seal + ",\"links\":[7,8,9]}");
        await(metrics, scrape -> scrape.value("pages") == pages);
      }
      Scrape behind =
          await(
              metrics,
              scrape -> scrape.value("lagRecords") == 0 && scrape.value("waitingSeconds") == 0);
      assertThat(
              Stream.of("records", "links", "rejects", "skipped", "unsealedRecords")
                  .map(behind::value))
          .containsExactly(SEALS + 1.0, SEALS * 3.0, 1.0, 0.0, 0.0);
      assertThat(behind.value("sealSeconds")).isPositive();
      assertThat(behind.value("compactionBacklog")).isPositive();
      assertAgrees(behind, status(store, kafka));

      try (TestCommandLine.Background compactor = serve("compact", store, "--follow")) {
        URI compactorMetrics = addressOf(compactor);
        Scrape merged = await(metrics, scrape -> scrape.value("compactionBacklog") == 0);
        assertThat(merged.value("level_segments", Map.of("level", "merged"))).isPositive();
        assertAgrees(merged, status(store, kafka));

        List<Sample> samples = new ArrayList<>(merged.samples());
        samples.addAll(Scrape.of(compactorMetrics).samples());
        queries().forEach(query -> assertAnswerable(query, samples));
        assertThat(Monitoring.manual()).contains(manualEntries(samples));
      }
    }

    TestKafka.send(topic, 0, "1\t2", "1\t3");
    assertThat(TestCommandLine.ok("status", store, kafka))
        .containsPattern("Lag +2 records")
        .contains("read up to 6, lag 2", "none due for a merge");
  }

  @Test
  void aPortThatIsTakenIsRefusedAheadOfTheJob() throws IOException {
    Path links = Files.writeString(folder.resolve("links.tsv"), "1\t2\n");
    try (ServerSocket taken = new ServerSocket(0, 0, InetAddress.getAllByName("127.0.0.1")[0])) {
      int port = taken.getLocalPort();
      assertThat(
              TestCommandLine.fails(
                  1, "ingest", "--store", folder.resolve("store"), "--metrics-port", port, links))
          .contains("cannot serve metrics on 127.0.0.1:" + port);
    }
    assertThat(
            TestCommandLine.fails(
                2, "ingest", "--store", folder.resolve("store"), "--web-ui-port=65536", links))
        .contains("not a port");
  }

  private static List<String> queries() throws IOException {
    List<String> queries = new ArrayList<>(Monitoring.dashboardQueries());
    queries.add(Monitoring.dashboard().at("/templating/list/1/query").asText());
    queries.addAll(Monitoring.rules().findValuesAsText("expr"));
    return queries;
  }

  /**
   * Asserts that each selector of a query finds a sample, and that the sample has the labels by
   * which the query groups.
   */
  private static void assertAnswerable(String query, List<Sample> samples) {
    List<MatchResult> selectors = SELECTOR.matcher(query).results().toList();
    List<String> groupedBy =
        GROUPING
            .matcher(query)
            .results()
            .flatMap(grouping -> Stream.of(grouping.group(1).split(", ", -1)))
            .filter(label -> !label.equals(NAMESPACE))
            .toList();
    assertThat(selectors).as(query).isNotEmpty();
    for (MatchResult selector : selectors) {
      assertThat(samples.stream().filter(sample -> selects(selector, sample)))
          .as("%s in %s", selector.group(), query)
          .anyMatch(sample -> sample.labels().keySet().containsAll(groupedBy));
    }
  }

  private static boolean selects(MatchResult selector, Sample sample) {
    return sample.name().equals(selector.group(1))
        && MATCHER
            .matcher(selector.group())
            .results()
            .filter(matcher -> !matcher.group(1).equals(NAMESPACE))
            .allMatch(
                matcher ->
                    sample.labels().getOrDefault(matcher.group(1), "").matches(matcher.group(2)));
  }

  private static List<String> manualEntries(List<Sample> samples) {
    return samples.stream()
        .map(Sample::name)
        .filter(name -> name.startsWith(Scrape.PREFIX))
        .map(name -> "`" + name.substring(Scrape.PREFIX.length()) + "`")
        .toList();
  }

  private static void assertAgrees(Scrape scrape, JsonNode status) {
    Map.of(
            "snapshot",
            "/snapshot",
            "records",
            "/ingested/records",
            "lagRecords",
            "/lag/records",
            "compactionBacklog",
            "/compactionBacklog",
            "runs",
            "/runs",
            "segments",
            "/segments",
            "bytes",
            "/bytes",
            "storedLinks",
            "/links",
            "bitsPerLink",
            "/bitsPerLink")
        .forEach(
            (metric, field) ->
                assertThat(scrape.value(metric))
                    .as(metric)
                    .isEqualTo(status.requiredAt(field).asDouble()));
    for (SegmentLevel level : SegmentLevel.values()) {
      assertThat(scrape.value("level_bytes", Map.of("level", level.toString())))
          .isEqualTo(status.requiredAt("/levels/" + level + "/bytes").asDouble());
    }
  }

  private static JsonNode status(String store, String kafka) throws IOException {
    return new ObjectMapper().readTree(TestCommandLine.ok("status", "--json", store, kafka));
  }

  private static TestCommandLine.Background serve(String... command) {
    return new TestCommandLine.Background(
        Stream.concat(Stream.of(command), Stream.of("--parallelism=1", "--metrics-port=0"))
            .toArray());
  }

  private static URI addressOf(TestCommandLine.Background job) throws InterruptedException {
    return Scrape.addressIn(job.awaitMessage("/metrics"), "Metrics");
  }

  /**
   * Waits for a state that lasts, and scrapes again, since the scrape that finds the state may have
   * read some gauges before it began.
   */
  private static Scrape await(URI metrics, Predicate<Scrape> state) throws InterruptedException {
    Eventually.holds("the metrics show it", () -> state.test(Scrape.of(metrics)));
    return Scrape.of(metrics);
  }
}
