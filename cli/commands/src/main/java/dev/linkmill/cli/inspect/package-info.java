/** The commands that show what a store holds. */
@Internal
package dev.linkmill.cli.inspect;

import dev.linkmill.Internal;
