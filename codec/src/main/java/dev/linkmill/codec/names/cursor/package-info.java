/** The interface through which every format of names is read. */
@Internal
package dev.linkmill.codec.names.cursor;

import dev.linkmill.Internal;
