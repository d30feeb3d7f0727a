/** Opens a file or a Kafka record, finds its format, and hands it to the reader for that format. */
@Internal
package dev.linkmill.connectors.input.detection;

import dev.linkmill.Internal;
