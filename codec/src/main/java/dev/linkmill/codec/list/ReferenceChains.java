package dev.linkmill.codec.list;

/**
 * The references chosen so far, with the chain depth and the look-up work that they give each list.
 */
final class ReferenceChains {
  /**
   * The work of turning to one more record, given as the number of bits that could be decoded in
   * that time.
   */
  private static final int RECORD_WORK = 24;

  private final int[] distances;
  private final byte[] depths;
  private final char[] work;

  ReferenceChains(int nodeCount) {
    distances = new int[nodeCount];
    depths = new byte[nodeCount];
    work = new char[nodeCount];
  }

  /** For each node, how far back its reference lies, or 0 for none. */
  int[] distances() {
    return distances;
  }

  /** How many references would lead from the node to a list that has none. */
  int depthWith(int node, int distance) {
    return distance == 0 ? 0 : depths[node - distance] + 1;
  }

  /** About how many bits a look-up of the node would decode before it came to the node's own. */
  int workWith(int node, int distance) {
    return distance == 0 ? 0 : work[node - distance];
  }

  void choose(int node, int distance, int editBits) {
    distances[node] = distance;
    depths[node] = (byte) depthWith(node, distance);
    int ownWork = editBits == 0 ? 0 : editBits + RECORD_WORK;
    work[node] = (char) Math.min(workWith(node, distance) + ownWork, Character.MAX_VALUE);
  }
}
