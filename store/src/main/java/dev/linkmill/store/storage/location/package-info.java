/** Chooses between a folder and S3. */
@Internal
package dev.linkmill.store.storage.location;

import dev.linkmill.Internal;
