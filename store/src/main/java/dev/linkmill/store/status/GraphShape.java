package dev.linkmill.store.status;

import java.util.List;

/**
 * What the live graph looks like.
 *
 * @param pages nodes that have links or were fetched
 * @param degrees the pages with no link, with 1, with 2 to 3, with 4 to 7, and so on to the last
 *     range that has any
 * @param hosts how many hosts have pages; 0 unless the nodes are URLs
 * @param largestHosts by the links of their pages
 * @param largestPages by their links
 */
public record GraphShape(
    long pages,
    long links,
    List<Long> degrees,
    long hosts,
    List<TopCounts.Entry> largestHosts,
    List<TopCounts.Entry> largestPages) {}
