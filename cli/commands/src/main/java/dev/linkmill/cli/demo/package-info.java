/** The command that runs the whole pipeline on one machine, with a broker of its own. */
@Internal
package dev.linkmill.cli.demo;

import dev.linkmill.Internal;
