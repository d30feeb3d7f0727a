package dev.linkmill.testkit.peer;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Asks a peer to ingest a topic of JSON page events up to its present end.
 *
 * @param folder an empty folder for all of the peer's files
 * @param merge whether to merge the files fully after the last commit
 * @param consumerSettings the settings of Kafka's consumer, the broker's address included
 */
public record PeerTask(
    String topic,
    Path folder,
    int parallelism,
    Duration commitEvery,
    boolean merge,
    Map<String, String> consumerSettings) {
  public static PeerTask parse(String... arguments) {
    Iterator<String> words = List.of(arguments).iterator();
    String topic = words.next();
    Path folder = Path.of(words.next());
    int parallelism = Integer.parseInt(words.next());
    Duration commitEvery = Duration.parse(words.next());
    boolean merge = Boolean.parseBoolean(words.next());
    Map<String, String> settings = new HashMap<>();
    while (words.hasNext()) {
      settings.put(words.next(), words.next());
    }
    return new PeerTask(topic, folder, parallelism, commitEvery, merge, settings);
  }

  public List<String> toArguments() {
    List<String> words = new ArrayList<>();
    List.of(topic, folder, parallelism, commitEvery, merge)
        .forEach(value -> words.add(value.toString()));
    consumerSettings.forEach((key, value) -> words.addAll(List.of(key, value)));
    return words;
  }
}
