/** The {@code linkmill bench} command, which lists the benchmarks of the packages below. */
package dev.linkmill.benchmarks;
