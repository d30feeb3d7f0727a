/** Gives the nodes of a view the numbers that an export writes. */
@Internal
package dev.linkmill.analysis.numbering;

import dev.linkmill.Internal;
