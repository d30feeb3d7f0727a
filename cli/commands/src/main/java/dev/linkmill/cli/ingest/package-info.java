/** The commands that put events into a topic or a store, and compact it. */
@Internal
package dev.linkmill.cli.ingest;

import dev.linkmill.Internal;
