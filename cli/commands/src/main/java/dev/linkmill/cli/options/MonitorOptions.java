package dev.linkmill.cli.options;

import dev.linkmill.pipeline.run.LocalPorts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that serve the metrics and the web interface of a local run. */
final class MonitorOptions {
  @Option(
      names = "--web-ui-port",
      paramLabel = "PORT",
      converter = Port.class,
      description = "Serves Flink's web UI on 127.0.0.1. Port 0 is any that is free.")
  @Nullable Integer webUi;

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      converter = Port.class,
      description = "Serves metrics for Prometheus on 127.0.0.1.")
  @Nullable Integer metrics;

  LocalPorts ports() {
    return new LocalPorts(webUi, metrics);
  }

  static final class Port implements CommandLine.ITypeConverter<Integer> {
    private static final int HIGHEST = 65_535;

    @Override
    public Integer convert(String text) {
      if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > HIGHEST) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not a port from 0 to " + HIGHEST);
      }
      return Integer.valueOf(text);
    }
  }
}
