package dev.linkmill.benchmarks.crawl;

import java.util.List;

/**
 * One fetched page of a real crawl.
 *
 * @param targets distinct, in the order of the page
 * @param time epoch milliseconds, or {@link dev.linkmill.store.event.Event#NO_TIME}
 */
record RealPage(RenamableUrl source, List<RenamableUrl> targets, long time) {}
