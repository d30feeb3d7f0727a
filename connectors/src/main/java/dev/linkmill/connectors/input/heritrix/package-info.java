/** Reads Heritrix's crawl log. */
@Internal
package dev.linkmill.connectors.input.heritrix;

import dev.linkmill.Internal;
