/** Reads links from tables: edge lists, CSV and Screaming Frog's exports. */
@Internal
package dev.linkmill.connectors.input.table;

import dev.linkmill.Internal;
