/** What all benchmarks share: the base of their commands, measured processes, and tables. */
package dev.linkmill.benchmarks.harness;
