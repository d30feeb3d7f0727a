package dev.linkmill.benchmarks.codec;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.FileType;
import dev.linkmill.codec.io.SectionFile;
import dev.linkmill.codec.io.SectionFileWriter;
import dev.linkmill.codec.stripe.StripeReader;
import dev.linkmill.codec.stripe.StripeSearch;
import dev.linkmill.codec.stripe.StripeSplit;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.LazyIntIterator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * BV+ as its paper has it: a stripe, and WebGraph's BV format for the rest. The stripe is the
 * stripe format's, in a checksummed file of its own, which is absent if it does not pay.
 */
record StripedWebGraphContender() implements Contender {
  private static final FileType TYPE = new FileType("stripe", "LMST", 1);
  private static final int STRIPE = 0;

  @Override
  public String name() {
    return "WebGraph, striped";
  }

  @Override
  public long encode(Adjacency graph, Path folder) throws IOException {
    long whole = storeRest(graph, folder);
    Optional<StripeSplit> split = StripeSearch.best(graph, rest -> storeRest(rest, folder));
    if (split.isPresent()) {
      try (OutputStream output = Files.newOutputStream(stripe(folder))) {
        SectionFileWriter file = new SectionFileWriter(TYPE, output);
        file.section(STRIPE, split.get()::writeStripe);
        file.finish();
      }
      long striped = Files.size(stripe(folder)) + storeRest(split.get().rest(), folder);
      if (striped < whole) {
        return striped;
      }
    }
    Files.deleteIfExists(stripe(folder));
    return storeRest(graph, folder);
  }

  @Override
  public Lists open(Path folder) throws IOException {
    BVGraph rest = BVGraph.load(rest(folder));
    if (!Files.exists(stripe(folder))) {
      return WebGraphContender.lists(rest);
    }
    SectionFile file = new SectionFile(TYPE, ByteSource.map(stripe(folder)));
    return new CursorLists(new StripeReader(file.section(STRIPE), unused -> new Rest(rest)));
  }

  private static long storeRest(Adjacency graph, Path folder) {
    try {
      return WebGraphContender.store(graph, rest(folder));
    } catch (IOException failure) {
      throw LinkmillException.of("write to", folder, failure);
    }
  }

  private static Path stripe(Path folder) {
    return folder.resolve("striped-webgraph.stripe");
  }

  private static String rest(Path folder) {
    return folder.resolve("striped-webgraph").toString();
  }

  /** Lets the stripe's reader use a BV graph where it would use the list format. */
  private record Rest(BVGraph graph) implements LinkReader {
    @Override
    public int nodeCount() {
      return graph.numNodes();
    }

    @Override
    public long linkCount() {
      return graph.numArcs();
    }

    @Override
    public LinkCursor cursor() {
      return new RestCursor(graph.copy());
    }

    @Override
    public Map<String, Long> bitsByComponent() {
      // BV's bits are in files of their own, and none is in the section.
      return Map.of();
    }
  }

  private static final class RestCursor implements LinkCursor {
    private final BVGraph graph;
    private int[] targets = IntArrays.EMPTY_ARRAY;

    RestCursor(BVGraph graph) {
      this.graph = graph;
    }

    @Override
    public int read(int node) {
      LazyIntIterator list = graph.successors(node);
      int degree = 0;
      for (int target = list.nextInt(); target != -1; target = list.nextInt()) {
        targets = IntArrays.grow(targets, degree + 1);
        targets[degree++] = target;
      }
      return degree;
    }

    @Override
    public boolean hasLink(int source, int target) {
      return WebGraphContender.hasLink(graph, source, target);
    }

    @Override
    public int[] targets() {
      return targets;
    }

    @Override
    public int offset() {
      return 0;
    }
  }
}
