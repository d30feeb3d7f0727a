package dev.linkmill.codec.list;

/** The references chosen so far, and what follows from them. */
final class ReferenceChains {
  /** What it takes to turn to one more record, in the time it takes to decode so many bits. */
  private static final int RECORD_WORK = 24;

  private final int[] distances;
  private final byte[] depths;
  private final char[] work;

  ReferenceChains(int nodeCount) {
    distances = new int[nodeCount];
    depths = new byte[nodeCount];
    work = new char[nodeCount];
  }

  /** By node, how far back its reference lies, or 0 for none. */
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
