package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolHistogram;
import dev.linkmill.codec.reference.CandidateSearch;

/**
 * Chooses the list that each list is written against.
 *
 * <p>The cheapest reference is often not the best, since chains are short and a list at the end of
 * one is of no use to others. So rounds of greedy choices alternate with the dynamic programme of
 * {@link ChainDepthSavings}, and prices are estimated again from the steps that the choices lead
 * to.
 */
final class ReferenceChooser {
  /**
   * References are chosen for this many nodes at a time, which bounds the memory for candidates.
   */
  private static final int STRETCH_NODES = 1 << 19;

  /** How far before its stretch a far candidate may lie. */
  private static final int LOOK_BACK_NODES = STRETCH_NODES / 2;

  /**
   * The writer spends one more stored bit if that spares a look-up the decoding of this many bits.
   */
  private static final int WORK_PER_BIT = 32;

  // In the first round, each list is charged for its depth. The charge is the square of the depth
  // times the sum of these bits and this share of the list's price without a reference.
  private static final float FIRST_DEPTH_BITS = 1.5f;
  private static final float FIRST_DEPTH_SHARE = 0.02f;

  /**
   * The context that is assumed for a header that follows edits. The last step of the edits is not
   * at hand, so the likeliest step is assumed.
   */
  private static final int CONTEXT_AFTER_EDITS =
      EditSteps.contextAfter(
          EditSteps.FIRST_CONTEXT, EditSteps.asLast(EditSteps.symbol(EditSteps.GAP, 0)));

  private static final HuffmanEncoder DEFAULT_PRICES =
      new HuffmanEncoder(new SymbolHistogram(EditSteps.FAMILIES));

  private final Adjacency graph;
  private final ReferenceSearchPlan plan;
  private final ReferenceChains chains;
  private final RecordHeaders headers = new RecordHeaders();

  /**
   * The steps counted for all price estimates so far. They accumulate, so that a stretch with few
   * links does not spoil the prices.
   */
  private final SymbolHistogram steps = new SymbolHistogram(EditSteps.FAMILIES);

  private HuffmanEncoder prices = DEFAULT_PRICES;

  private ReferenceChooser(Adjacency graph, ReferenceSearchPlan plan) {
    this.graph = graph;
    this.plan = plan;
    chains = new ReferenceChains(graph.nodeCount());
  }

  /** Returns a writer of the records that the choices give. */
  static ListRecordWriter choose(Adjacency graph, ReferenceSearchPlan plan) {
    ReferenceChooser chooser = new ReferenceChooser(graph, plan);
    for (int first = 0; first < graph.nodeCount(); first += STRETCH_NODES) {
      int end = Math.min(first + STRETCH_NODES, graph.nodeCount());
      if (graph.start(first) < graph.start(end)) {
        chooser.settle(first, end);
      }
    }
    return chooser.records();
  }

  private ListRecordWriter records() {
    return new ListRecordWriter(graph, chains.distances(), prices);
  }

  private void settle(int firstNode, int endNode) {
    ReferenceCandidates candidates = shortlist(firstNode, endNode);
    ChainDepthSavings savings = new ChainDepthSavings(firstNode, endNode);
    chooseGreedily(candidates, savings, true);
    for (int round = 0; round < plan.rounds(); round++) {
      if (plan.repricesBefore(round)) {
        records().count(firstNode, endNode, steps);
        prices = new HuffmanEncoder(steps);
        candidates.reprice(prices);
      }
      savings.update(candidates, chains);
      chooseGreedily(candidates, savings, false);
    }
  }

  private ReferenceCandidates shortlist(int firstNode, int endNode) {
    ReferenceCandidates candidates =
        new ReferenceCandidates(graph, firstNode, endNode, plan.shortlist(), prices);
    int searchStart = Math.max(0, firstNode - LOOK_BACK_NODES);
    CandidateSearch search =
        new CandidateSearch(graph, searchStart, endNode, plan.votersPerTarget());
    int[] farNodes = new int[plan.farCandidates()];
    for (int list = 0; list < candidates.listCount(); list++) {
      int node = candidates.node(list);
      for (int index = 0, found = search.find(node, farNodes); index < found; index++) {
        candidates.shortlist(list, node - farNodes[index]);
      }
      for (int back = 1; back <= Math.min(list, plan.window()); back++) {
        candidates.shortlist(list, node - candidates.node(list - back));
      }
    }
    return candidates;
  }

  private void chooseGreedily(
      ReferenceCandidates candidates, ChainDepthSavings savings, boolean firstRound) {
    int blockEnd = 0;
    int context = EditSteps.FIRST_CONTEXT;
    for (int list = 0; list < candidates.listCount(); list++) {
      int node = candidates.node(list);
      if (node >= blockEnd) {
        blockEnd = node - node % ListLayout.BLOCK_NODES + ListLayout.BLOCK_NODES;
        headers.startBlock(blockEnd - ListLayout.BLOCK_NODES);
        context = EditSteps.FIRST_CONTEXT;
      }
      offerRelatives(candidates, list);
      float depthCost =
          firstRound
              ? FIRST_DEPTH_BITS + FIRST_DEPTH_SHARE * candidates.editBits(candidates.start(list))
              : 0;
      int best = candidates.start(list);
      float leastCost = Float.MAX_VALUE;
      for (int option = candidates.start(list), end = candidates.end(list);
          option < end;
          option++) {
        int distance = candidates.distance(option);
        int headerBits = prices.bitCount(context, header(candidates, option, node));
        candidates.setOverhead(
            option,
            headerBits + (chains.workWith(node, distance) + WORK_PER_BIT / 2) / WORK_PER_BIT);
        int depth = chains.depthWith(node, distance);
        if (depth <= ListLayout.MAX_CHAIN) {
          float cost =
              candidates.totalBits(option) + depthCost * depth * depth - savings.value(node, depth);
          if (cost < leastCost) {
            leastCost = cost;
            best = option;
          }
        }
      }
      context =
          candidates.editBits(best) > 0
              ? CONTEXT_AFTER_EDITS
              : EditSteps.contextAfter(context, header(candidates, best, node));
      chains.choose(node, candidates.distance(best), candidates.editBits(best));
      headers.advance(node, candidates.distance(best));
    }
  }

  /** Adds the references that are cheap to name, and those that the most alike list itself uses. */
  private void offerRelatives(ReferenceCandidates candidates, int list) {
    int node = candidates.node(list);
    candidates.offer(list, node - headers.lastReference());
    candidates.offer(list, headers.lastDistance());
    int[] distances = chains.distances();
    int relative = node - candidates.distance(candidates.cheapestReference(list));
    while (distances[relative] > 0) {
      relative -= distances[relative];
      candidates.offer(list, node - relative);
    }
  }

  private int header(ReferenceCandidates candidates, int option, int node) {
    int symbol = headers.symbol(node, candidates.distance(option));
    return candidates.editBits(option) == 0 ? EditSteps.asLast(symbol) : symbol;
  }
}
