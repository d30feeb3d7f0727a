package dev.linkmill.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * A client of a JobManager's REST API on 127.0.0.1. While the JobManager is starting, a request
 * returns a missing JSON node.
 */
final class FlinkRest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final int port;

  FlinkRest(int port) {
    this.port = port;
  }

  /** The path of an application's one job. */
  String job() throws InterruptedException {
    return "/jobs/" + get("/jobs").at("/jobs/0/id").asText();
  }

  String jobStatus() throws InterruptedException {
    return get("/jobs").at("/jobs/0/status").asText();
  }

  /** Returns the savepoint, in the configured folder, unless the job could not take one now. */
  Optional<String> stopWithSavepoint() throws InterruptedException {
    String job = job();
    String request =
        send("POST", job + "/stop", Map.of("drain", false)).path("request-id").asText();
    JsonNode stop;
    do {
      Thread.sleep(200);
      stop = get(job + "/savepoints/" + request);
    } while (stop.at("/status/id").asText().equals("IN_PROGRESS"));
    return Optional.ofNullable(stop.at("/operation/location").textValue());
  }

  JsonNode get(String path) throws InterruptedException {
    return exchange("GET", path, HttpRequest.BodyPublishers.noBody());
  }

  JsonNode send(String method, String path, Object body) throws InterruptedException {
    return exchange(
        method, path, HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString()));
  }

  private JsonNode exchange(String method, String path, HttpRequest.BodyPublisher body)
      throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(Duration.ofSeconds(30))
            .method(method, body)
            .build();
    try {
      return JSON.readTree(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException starting) {
      return JSON.missingNode();
    }
  }
}
