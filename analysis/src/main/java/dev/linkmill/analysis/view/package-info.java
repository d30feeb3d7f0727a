/** The part of a snapshot that is exported or analysed: which pages, and at which level. */
@Internal
package dev.linkmill.analysis.view;

import dev.linkmill.Internal;
