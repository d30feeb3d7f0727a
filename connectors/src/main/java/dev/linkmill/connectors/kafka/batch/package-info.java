/** linkmill's binary Kafka record. */
@Internal
package dev.linkmill.connectors.kafka.batch;

import dev.linkmill.Internal;
