package dev.linkmill.cli.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What Prometheus would read from a job at one moment. */
public record Scrape(List<Sample> samples) {
  static final String PREFIX = "flink_taskmanager_job_task_operator_linkmill_";

  private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)\\{(.*)\\} (\\S+)$");
  private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");

  record Sample(String name, Map<String, String> labels, double value) {}

  public static Scrape of(URI address) {
    return new Scrape(
        SAMPLE
            .matcher(fetch(address))
            .results()
            .map(
                line ->
                    new Sample(
                        line.group(1),
                        labels(line.group(2)),
                        Double.parseDouble(line.group(3).replace("Inf", "Infinity"))))
            .toList());
  }

  /** The address that a command's messages give after a caption. */
  public static URI addressIn(String messages, String caption) {
    return messages
        .lines()
        .filter(line -> line.startsWith(caption + ": http://127.0.0.1:"))
        .map(line -> URI.create(line.substring(line.indexOf("http"))))
        .findFirst()
        .orElseThrow();
  }

  public static String fetch(URI address) {
    try (InputStream body = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(body.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** One of linkmill's metrics, or NaN if it is not there. */
  public double value(String name) {
    return value(name, Map.of());
  }

  public double value(String name, Map<String, String> labels) {
    return samples.stream()
        .filter(sample -> sample.name.equals(PREFIX + name))
        .filter(sample -> sample.labels.entrySet().containsAll(labels.entrySet()))
        .map(Sample::value)
        .findAny()
        .orElse(Double.NaN);
  }

  private static Map<String, String> labels(String text) {
    return LABEL
        .matcher(text)
        .results()
        .collect(Collectors.toMap(label -> label.group(1), label -> label.group(2)));
  }
}
