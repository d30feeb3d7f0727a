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
  /** Nodes are settled so many at a time, which bounds the memory for options. */
  private static final int STRETCH_NODES = 1 << 19;

  /** How far before its stretch a far candidate may lie. */
  private static final int LOOK_BACK_NODES = STRETCH_NODES / 2;

  /** One stored bit is paid to spare a look-up the decoding of so many. */
  private static final int WORK_PER_BIT = 32;

  // In the first round, a depth costs its square times these bits and this share of the list's.
  private static final float FIRST_DEPTH_BITS = 1.5f;
  private static final float FIRST_DEPTH_SHARE = 0.02f;

  /** The context of a header after edits, whose last step is not at hand: the likeliest one. */
  private static final int CONTEXT_AFTER_EDITS =
      EditSteps.contextAfter(
          EditSteps.FIRST_CONTEXT, EditSteps.asLast(EditSteps.symbol(EditSteps.GAP, 0)));

  private static final HuffmanEncoder DEFAULT_PRICES =
      new HuffmanEncoder(new SymbolHistogram(EditSteps.FAMILIES));

  private final Adjacency graph;
  private final ReferenceSearchPlan plan;
  private final ReferenceChains chains;
  private final RecordHeaders headers = new RecordHeaders();

  /** Of all estimates so far, so that a stretch of few links does not spoil the prices. */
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
    ReferenceCandidates options = shortlist(firstNode, endNode);
    ChainDepthSavings values = new ChainDepthSavings(firstNode, endNode);
    chooseGreedily(options, values, true);
    for (int round = 0; round < plan.rounds(); round++) {
      if (plan.repricesBefore(round)) {
        records().count(firstNode, endNode, steps);
        prices = new HuffmanEncoder(steps);
        options.reprice(prices);
      }
      values.update(options, chains);
      chooseGreedily(options, values, false);
    }
  }

  private ReferenceCandidates shortlist(int firstNode, int endNode) {
    ReferenceCandidates options =
        new ReferenceCandidates(graph, firstNode, endNode, plan.shortlist(), prices);
    int searchStart = Math.max(0, firstNode - LOOK_BACK_NODES);
    CandidateSearch search =
        new CandidateSearch(graph, searchStart, endNode, plan.votersPerTarget());
    int[] candidates = new int[plan.farCandidates()];
    for (int list = 0; list < options.listCount(); list++) {
      int node = options.node(list);
      for (int index = 0, found = search.find(node, candidates); index < found; index++) {
        options.shortlist(list, node - candidates[index]);
      }
      for (int back = 1; back <= Math.min(list, plan.window()); back++) {
        options.shortlist(list, node - options.node(list - back));
      }
    }
    return options;
  }

  private void chooseGreedily(
      ReferenceCandidates options, ChainDepthSavings values, boolean firstRound) {
    int blockEnd = 0;
    int context = EditSteps.FIRST_CONTEXT;
    for (int list = 0; list < options.listCount(); list++) {
      int node = options.node(list);
      if (node >= blockEnd) {
        blockEnd = node - node % ListLayout.BLOCK_NODES + ListLayout.BLOCK_NODES;
        headers.startBlock(blockEnd - ListLayout.BLOCK_NODES);
        context = EditSteps.FIRST_CONTEXT;
      }
      offerRelatives(options, list);
      float depthCost =
          firstRound
              ? FIRST_DEPTH_BITS + FIRST_DEPTH_SHARE * options.editBits(options.start(list))
              : 0;
      int best = options.start(list);
      float leastCost = Float.MAX_VALUE;
      for (int option = options.start(list), end = options.end(list); option < end; option++) {
        int distance = options.distance(option);
        int headerBits = prices.bitCount(context, header(options, option, node));
        options.setOverhead(
            option,
            headerBits + (chains.workWith(node, distance) + WORK_PER_BIT / 2) / WORK_PER_BIT);
        int depth = chains.depthWith(node, distance);
        if (depth <= ListLayout.MAX_CHAIN) {
          float cost =
              options.totalBits(option) + depthCost * depth * depth - values.value(node, depth);
          if (cost < leastCost) {
            leastCost = cost;
            best = option;
          }
        }
      }
      context =
          options.editBits(best) > 0
              ? CONTEXT_AFTER_EDITS
              : EditSteps.contextAfter(context, header(options, best, node));
      chains.choose(node, options.distance(best), options.editBits(best));
      headers.advance(node, options.distance(best));
    }
  }

  /** Adds the references that are cheap to name, and those that the most alike list itself uses. */
  private void offerRelatives(ReferenceCandidates options, int list) {
    int node = options.node(list);
    options.offer(list, node - headers.lastReference());
    options.offer(list, headers.lastDistance());
    int[] distances = chains.distances();
    int relative = node - options.distance(options.cheapestReference(list));
    while (distances[relative] > 0) {
      relative -= distances[relative];
      options.offer(list, node - relative);
    }
  }

  private int header(ReferenceCandidates options, int option, int node) {
    int symbol = headers.symbol(node, options.distance(option));
    return options.editBits(option) == 0 ? EditSteps.asLast(symbol) : symbol;
  }
}
