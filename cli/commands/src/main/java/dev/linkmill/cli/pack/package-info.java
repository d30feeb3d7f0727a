/** The commands for packed files. */
@Internal
package dev.linkmill.cli.pack;

import dev.linkmill.Internal;
