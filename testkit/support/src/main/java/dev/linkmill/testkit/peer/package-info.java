/** What the crawl benchmark and its peers exchange. The peers run on other class paths. */
package dev.linkmill.testkit.peer;
