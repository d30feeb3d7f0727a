/** Options that several commands share. */
@Internal
package dev.linkmill.cli.options;

import dev.linkmill.Internal;
