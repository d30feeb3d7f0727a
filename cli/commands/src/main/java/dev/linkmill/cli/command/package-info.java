/** The base class of the commands, and their output to the user. */
@Internal
package dev.linkmill.cli.command;

import dev.linkmill.Internal;
