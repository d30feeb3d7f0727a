/** The command that exports a snapshot. */
@Internal
package dev.linkmill.cli.export;

import dev.linkmill.Internal;
