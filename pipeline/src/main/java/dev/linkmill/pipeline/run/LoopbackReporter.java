package dev.linkmill.pipeline.run;

import dev.linkmill.LinkmillException;
import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;

/** Flink's Prometheus reporter, on loopback. Flink's own listens on every address. */
final class LoopbackReporter extends AbstractPrometheusReporter {
  private final HTTPServer server;

  LoopbackReporter(int port) {
    try {
      // The registry is package-private in Flink, so it is read by reflection.
      Field registry = AbstractPrometheusReporter.class.getDeclaredField("registry");
      registry.setAccessible(true);
      server =
          new HTTPServer(
              new InetSocketAddress(LocalPorts.loopback(), port),
              (CollectorRegistry) registry.get(this),
              /* daemon= */ true);
    } catch (IOException failure) {
      throw LinkmillException.of("serve metrics on", LocalPorts.LOOPBACK + ":" + port, failure);
    } catch (ReflectiveOperationException changed) {
      throw new LinkageError("Flink's Prometheus reporter has changed", changed);
    }
  }

  @Override
  public void close() {
    server.stop();
    super.close();
  }
}
