package dev.linkmill.testkit.models;

/**
 * A graph drawn from a model.
 *
 * @param bits minus the binary logarithm of the chance that the model draws exactly these lists.
 *     Its mean is the model's entropy. By Kraft's inequality, whatever the code, the chance that a
 *     sample takes {@code k} bits less than this is at most {@code 2^-k}.
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
public record SampledGraph(int[][] lists, double bits) {}
