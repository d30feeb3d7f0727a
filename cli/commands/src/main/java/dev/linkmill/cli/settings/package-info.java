/** Options from a file or the environment. */
@Internal
package dev.linkmill.cli.settings;

import dev.linkmill.Internal;
