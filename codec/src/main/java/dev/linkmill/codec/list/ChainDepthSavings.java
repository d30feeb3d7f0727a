package dev.linkmill.codec.list;

/**
 * How many bits later lists save if a list lies at a given depth in its chain. A list at the
 * greatest depth saves nothing, because no list can refer to it.
 *
 * <p>This is the dynamic programme of section 3.4 of Versari et al., "Zuckerli: A New Compressed
 * Representation for Graphs", widened in two ways. It covers all options of a list, not only the
 * best. It also compares an option with the list's next best option, not with having no reference.
 * The best options depend on the depths chosen so far, so the programme runs again after each round
 * of choices.
 */
final class ChainDepthSavings {
  private static final int DEPTHS = ListLayout.MAX_CHAIN + 1;

  /** The share of the old value that stays. Without it, choices swing from round to round. */
  private static final float INERTIA = 0.25f;

  /** A list can move to only one of the options that it does not use, so each counts for less. */
  private static final float UNUSED_OPTION_SHARE = 0.4f;

  private final int firstNode;

  // Both arrays are indexed by node and depth.
  private final float[] values;
  private final float[] sums;

  ChainDepthSavings(int firstNode, int endNode) {
    this.firstNode = firstNode;
    values = new float[(endNode - firstNode) * DEPTHS];
    sums = new float[values.length];
  }

  float value(int node, int depth) {
    return values[index(node) + depth];
  }

  /**
   * Recomputes the savings. It goes from the last list to the first, so that a list's value is
   * complete before it is credited to the list's references.
   */
  void update(ReferenceCandidates candidates, ReferenceChains chains) {
    for (int list = candidates.listCount() - 1; list >= 0; list--) {
      int node = candidates.node(list);
      for (int index = index(node); index < index(node + 1); index++) {
        values[index] = INERTIA * values[index] + (1 - INERTIA) * sums[index];
        sums[index] = 0;
      }
      int used = -1;
      float best = Float.MAX_VALUE;
      float nextBest = Float.MAX_VALUE;
      for (int option = candidates.start(list), end = candidates.end(list);
          option < end;
          option++) {
        int depth = chains.depthWith(node, candidates.distance(option));
        float cost =
            depth < DEPTHS ? candidates.totalBits(option) - value(node, depth) : Float.MAX_VALUE;
        if (cost < best) {
          nextBest = best;
          best = cost;
          used = option;
        } else if (cost < nextBest) {
          nextBest = cost;
        }
      }
      for (int option = candidates.start(list) + 1, end = candidates.end(list);
          option < end;
          option++) {
        float saving = (option == used ? nextBest : best) - candidates.totalBits(option);
        credit(
            node - candidates.distance(option),
            node,
            saving,
            option == used ? 1 : UNUSED_OPTION_SHARE);
      }
    }
  }

  /**
   * Credits {@code reference} with what {@code node} saves by referring to it, at each depth. A
   * deeper list is never worth more, so the first depth that gains nothing ends the loop.
   */
  private void credit(int reference, int node, float saving, float share) {
    for (int depth = 0; depth < ListLayout.MAX_CHAIN && reference >= firstNode; depth++) {
      float gain = saving + value(node, depth + 1);
      if (gain <= 0) {
        return;
      }
      sums[index(reference) + depth] += share * gain;
    }
  }

  private int index(int node) {
    return (node - firstNode) * DEPTHS;
  }
}
