/** Runs Paimon on Flink for {@code linkmill bench crawl}, on a class path of its own. */
package dev.linkmill.paimon;
