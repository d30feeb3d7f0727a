/** Turns the arguments of commands into input and output files. */
@Internal
package dev.linkmill.cli.files;

import dev.linkmill.Internal;
