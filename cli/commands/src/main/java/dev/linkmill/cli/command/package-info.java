/** What every command is, and how it talks to the user. */
@Internal
package dev.linkmill.cli.command;

import dev.linkmill.Internal;
