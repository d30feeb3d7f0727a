/** Files as commands name them. */
@Internal
package dev.linkmill.cli.files;

import dev.linkmill.Internal;
