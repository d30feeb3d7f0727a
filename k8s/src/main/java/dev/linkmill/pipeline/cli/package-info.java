/** The entry class that deployments of version 1 may name. */
@Internal
package dev.linkmill.pipeline.cli;

import dev.linkmill.Internal;
