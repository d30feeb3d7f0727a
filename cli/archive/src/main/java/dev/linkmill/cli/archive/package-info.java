/** Builds the parts of the installable archive that are generated. */
@Internal
package dev.linkmill.cli.archive;

import dev.linkmill.Internal;
