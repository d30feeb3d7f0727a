/** WARC records, and the HTTP responses in them. */
@Internal
package dev.linkmill.connectors.input.warc;

import dev.linkmill.Internal;
