/** The command that analyzes a graph. */
@Internal
package dev.linkmill.cli.analyze;

import dev.linkmill.Internal;
