package dev.linkmill.connectors.kafka;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which topics to read: those named, or all that match a pattern, now or later. */
public record TopicSubscription(List<String> topics, @Nullable Pattern pattern)
    implements Serializable {
  public static TopicSubscription of(List<String> topics) {
    return new TopicSubscription(List.copyOf(topics), null);
  }

  public static TopicSubscription of(Pattern pattern) {
    return new TopicSubscription(List.of(), pattern);
  }

  boolean includes(String topic) {
    return pattern == null ? topics.contains(topic) : pattern.matcher(topic).matches();
  }
}
