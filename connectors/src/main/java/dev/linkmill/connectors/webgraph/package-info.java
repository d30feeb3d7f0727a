/** Reads and writes WebGraph's BV format. */
@Internal
package dev.linkmill.connectors.webgraph;

import dev.linkmill.Internal;
