package dev.linkmill.connectors.kafka;

import java.io.Serializable;

/** The topics that an ingest reads, and their cluster. */
public record FollowedTopics(KafkaConnection connection, TopicSubscription subscription)
    implements Serializable {}
