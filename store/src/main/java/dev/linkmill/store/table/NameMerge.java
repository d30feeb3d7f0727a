package dev.linkmill.store.table;

import java.util.stream.Stream;

/**
 * Merges dictionaries in a tree of losers. Each head knows how many bytes it shares with the name
 * that last beat it. Of two heads, the one that shares more with the last output is the lower, so
 * most matches compare two numbers, and the others skip the long prefix that URLs have in common.
 */
final class NameMerge {
  private static final int EXHAUSTED = -1;

  private final NameList[] inputs;
  private final int[] heads;
  private final int[] shared;

  /**
   * The input that lost at each inner node. Node 1 is the root, and the leaves follow the nodes.
   */
  private final int[] losers;

  private NameMerge(NameList[] inputs) {
    this.inputs = inputs;
    heads = new int[inputs.length];
    losers = new int[inputs.length];
    shared = Stream.of(inputs).mapToInt(names -> names.size() == 0 ? EXHAUSTED : 0).toArray();
  }

  static NodeList.Ranking merge(NameList[] dictionaries) {
    return new NameMerge(dictionaries).run();
  }

  private NodeList.Ranking run() {
    int[] bases = new int[inputs.length + 1];
    for (int input = 0; input < inputs.length; input++) {
      bases[input + 1] = bases[input] + inputs[input].size();
    }
    NameList merged =
        new NameList(
            inputs[0].kind(),
            bases[inputs.length],
            Stream.of(inputs).mapToInt(names -> names.start(names.size())).sum());
    int[] ordinals = new int[bases[inputs.length]];
    for (int input = winnerUnder(1); shared[input] != EXHAUSTED; input = advance(input)) {
      NameList names = inputs[input];
      int head = heads[input];
      if (merged.size() == 0 || shared[input] < names.end(head) - names.start(head)) {
        merged.add(names, head);
      }
      ordinals[bases[input] + head] = merged.size() - 1;
    }
    return new NodeList.Ranking(merged, ordinals);
  }

  private int winnerUnder(int node) {
    if (node >= inputs.length) {
      return node - inputs.length;
    }
    losers[node] = winnerUnder(2 * node);
    return play(node, winnerUnder(2 * node + 1));
  }

  /** Moves the winner on to its next name, and returns the new winner. */
  private int advance(int input) {
    NameList names = inputs[input];
    int head = ++heads[input];
    shared[input] = head == names.size() ? EXHAUSTED : names.sharedBytes(head - 1, names, head, 0);
    int winner = input;
    for (int node = (input + inputs.length) / 2; node > 0; node /= 2) {
      winner = play(node, winner);
    }
    return winner;
  }

  private int play(int node, int challenger) {
    int holder = losers[node];
    boolean holderWins = shared[holder] > shared[challenger];
    if (shared[holder] == shared[challenger] && shared[holder] != EXHAUSTED) {
      int common =
          inputs[holder].sharedBytes(
              heads[holder], inputs[challenger], heads[challenger], shared[holder]);
      holderWins =
          inputs[holder].byteAt(heads[holder], common)
              < inputs[challenger].byteAt(heads[challenger], common);
      shared[holderWins ? challenger : holder] = common;
    }
    losers[node] = holderWins ? challenger : holder;
    return holderWins ? holder : challenger;
  }
}
