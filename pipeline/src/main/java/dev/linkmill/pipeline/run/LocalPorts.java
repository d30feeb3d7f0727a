package dev.linkmill.pipeline.run;

import dev.linkmill.LinkmillException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.jspecify.annotations.Nullable;

/**
 * What an embedded Flink serves, always on loopback. A port is null for none, or 0 for any that is
 * free.
 */
public record LocalPorts(@Nullable Integer webUi, @Nullable Integer metrics) {
  public static final LocalPorts NONE = new LocalPorts(null, null);

  static final String LOOPBACK = "127.0.0.1";

  /** Adds the ports to Flink's settings, and returns a line for the user about each. */
  List<String> configure(Configuration settings) {
    List<String> lines = new ArrayList<>();
    // Both ports are reserved at once, so that they differ. Reserving also reports a port that is
    // taken, which for a metrics reporter Flink would only log.
    try (ServerSocket web = reserve(webUi, "the web UI");
        ServerSocket scraped = reserve(metrics, "metrics")) {
      if (webUi != null) {
        settings.set(RestOptions.BIND_PORT, Integer.toString(web.getLocalPort()));
        lines.add("Flink's web UI: " + address(web));
      }
      if (metrics != null) {
        LoopbackReporterFactory.enable(settings, scraped.getLocalPort());
        lines.add("Metrics: " + address(scraped) + "/metrics");
      }
    } catch (IOException failure) {
      throw LinkmillException.of("open", "a port on " + LOOPBACK, failure);
    }
    return lines;
  }

  static InetAddress loopback() throws UnknownHostException {
    return InetAddress.getAllByName(LOOPBACK)[0];
  }

  private static ServerSocket reserve(@Nullable Integer port, String purpose) throws IOException {
    try {
      return port == null ? new ServerSocket() : new ServerSocket(port, 0, loopback());
    } catch (BindException taken) {
      throw new LinkmillException(
          "cannot serve "
              + purpose
              + " on "
              + LOOPBACK
              + ":"
              + port
              + ": "
              + taken.getMessage()
              + ". Port 0 takes any that is free");
    }
  }

  private static String address(ServerSocket socket) {
    return "http://" + LOOPBACK + ":" + socket.getLocalPort();
  }
}
