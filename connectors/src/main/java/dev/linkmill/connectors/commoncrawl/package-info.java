/** Reads and writes Common Crawl's host graph files. */
@Internal
package dev.linkmill.connectors.commoncrawl;

import dev.linkmill.Internal;
