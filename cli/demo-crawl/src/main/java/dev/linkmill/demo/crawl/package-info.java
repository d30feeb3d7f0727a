/** A generated crawl, and a plain model of the graph that its events must give. */
package dev.linkmill.demo.crawl;
