package dev.linkmill.demo.crawl;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Applies the event rules to plain maps, one event at a time. Every store must agree with it. */
public final class GraphModel {
  private final Map<String, Set<String>> links = new HashMap<>();
  private final Map<String, Long> times = new HashMap<>();
  private final Set<String> fetched = new HashSet<>();

  public static GraphModel of(Iterable<CrawlEvent> events) {
    GraphModel model = new GraphModel();
    events.forEach(model::apply);
    return model;
  }

  public void apply(CrawlEvent event) {
    Set<String> targets = links.computeIfAbsent(event.source(), source -> new HashSet<>());
    switch (event.type()) {
      case ADD -> targets.addAll(event.targets());
      case REMOVE -> event.targets().forEach(targets::remove);
      case PAGE, DELETE -> {
        if (event.time().isEmpty()) {
          times.remove(event.source());
        } else if (event.time().getAsLong() >= times.getOrDefault(event.source(), Long.MIN_VALUE)) {
          times.put(event.source(), event.time().getAsLong());
        } else {
          return;
        }
        if (event.type() == CrawlEvent.Type.PAGE) {
          fetched.add(event.source());
        } else {
          fetched.remove(event.source());
        }
        targets.clear();
        targets.addAll(event.targets());
      }
    }
  }

  /** The targets of every node that has any. */
  public Map<String, Set<String>> links() {
    Map<String, Set<String>> live = new HashMap<>(links);
    live.values().removeIf(Set::isEmpty);
    return live;
  }

  /** Every link as {@code source<TAB>target}, in the order of Java's strings. */
  public List<String> sortedLines() {
    return links.entrySet().stream()
        .flatMap(page -> page.getValue().stream().map(target -> page.getKey() + "\t" + target))
        .sorted()
        .toList();
  }

  /** The nodes that exist: those with a link in or out, and fetched pages. */
  public Set<String> nodes() {
    Set<String> nodes = new HashSet<>(fetched);
    links()
        .forEach(
            (source, targets) -> {
              nodes.add(source);
              nodes.addAll(targets);
            });
    return nodes;
  }

  /** The pages whose winning page event is a fetch. */
  public Set<String> fetched() {
    return Collections.unmodifiableSet(fetched);
  }

  /** The stored time of every page that has one, fetched or gone. */
  public Map<String, Long> times() {
    return Collections.unmodifiableMap(times);
  }
}
