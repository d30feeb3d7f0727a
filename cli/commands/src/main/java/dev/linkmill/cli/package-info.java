/** The command line. */
@Internal
package dev.linkmill.cli;

import dev.linkmill.Internal;
