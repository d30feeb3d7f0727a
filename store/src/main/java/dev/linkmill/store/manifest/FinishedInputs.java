package dev.linkmill.store.manifest;

/**
 * A manifest's entry for an {@link InputTable}.
 *
 * @param count how many inputs it holds
 */
public record FinishedInputs(String file, int count) {}
